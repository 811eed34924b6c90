import "./App.css";
import { computed, effect, signal } from "@preact/signals";
import { stopPlaying } from "../audio/player";
import { locale, translated } from "../core/language";
import { problem } from "../core/problem";
import { settings } from "../core/settings";
import { rooms } from "../rooms";
import { Button } from "../ui/controls";
import { refuseStrayDrops } from "../ui/files";
import { Icon, ICONS } from "../ui/Icon";
import { MicrophoneSwitch } from "./MicrophoneSwitch";
import { changePlace, resumePlace } from "./place";
import { Settings } from "./Settings";
import { WaitingTakes } from "./WaitingTakes";

const text = translated({
  en: { rooms: "Rooms", dismiss: "Dismiss", privacy: "Everything stays on this computer." },
  zh: { rooms: "練習室", dismiss: "關閉", privacy: "資料只留在這台電腦上。" },
});

const hash = signal(resumePlace());
const place = computed(() => hash.value.slice(1).split("/"));
const room = computed(() => rooms.find(({ id, formerId }) => [id, formerId].includes(place.value[0])) ?? rooms[0]);

addEventListener("hashchange", () => {
  stopPlaying();
  problem.value = null;
  changePlace();
  hash.value = location.hash;
  document.querySelector("h1")?.focus({ preventScroll: true });
});

refuseStrayDrops();

effect(() => {
  if (!place.value[1]) document.title = `${room.value.text.title} · Solfa`;
  document.documentElement.lang = locale();
  document.documentElement.dataset.theme = settings.theme.value;
});

export function App() {
  const { id, text: words, View } = room.value;
  return (
    <div class="app">
      <nav aria-label={text.rooms}>
        <p class="brand">
          <img src="icon.svg" alt="" />
          Solfa
        </p>
        {rooms.map((each) => (
          <a key={each.id} href={`#${each.id}`} aria-current={each.id === id ? "page" : undefined}>
            <Icon path={each.icon} />
            <span>{each.text.title}</span>
          </a>
        ))}
        <p class="hint">{text.privacy}</p>
      </nav>
      <main>
        <header>
          <h1 tabIndex={-1}>{words.title}</h1>
          <p class="hint">{words.tagline}</p>
          <div class="row">
            <MicrophoneSwitch />
            <Settings />
          </div>
        </header>
        <Banner />
        <WaitingTakes />
        <View key={id} path={place.value[1] ?? ""} />
      </main>
    </div>
  );
}

function Banner() {
  return (
    problem.value && (
      <div class="banner" role="alert">
        <Icon path={ICONS.warning} />
        <p>{problem.value.words()}</p>
        <Button look="bare" icon={ICONS.cross} label={text.dismiss} onClick={() => (problem.value = null)} />
      </div>
    )
  );
}
