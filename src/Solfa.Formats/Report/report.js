// @ts-check

const SKIP_SECONDS = 5;
const ZOOM_FACTOR = 1.5;
const MIN_PIXELS_PER_SECOND = 8;
const MAX_PIXELS_PER_SECOND = 400;

/** Where in the view the cursor stays while the timeline scrolls, as a share of its width. */
const CURSOR_PLACE = 0.3;

/** How long the timeline stays where the reader has scrolled it. */
const BROWSE_MILLISECONDS = 3000;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The report has no ${selector}.`);
  return element;
}

/** @param {string} selector */
function findTimed(selector) {
  return [...document.querySelectorAll(selector)].map((element) => ({
    element,
    start: Number(element.getAttribute("data-start")),
    end: Number(element.getAttribute("data-end")),
  }));
}

/** A printed bar once for each time that it is played, in order of time. */
function findBars() {
  return [...document.querySelectorAll(".chart button")]
    .flatMap((element) => {
      const starts = element.getAttribute("data-starts")?.split(" ") ?? [];
      return starts.map((start) => ({ element, start: Number(start) }));
    })
    .sort((first, second) => first.start - second.start);
}

/** @param {number} seconds */
function clock(seconds) {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (/** @type {number} */ value) => String(value).padStart(2, "0");
  return `${hours ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}

/** @param {HTMLAudioElement} audio */
function connect(audio) {
  const play = find("#play", HTMLButtonElement);
  const slider = find("#seek", HTMLInputElement);
  const speed = find("#speed", HTMLSelectElement);
  const scroller = find("#scroller", HTMLElement);
  const track = find("#track", HTMLElement);
  const chords = findTimed(".chord");
  const bars = findBars();
  const duration = Number(slider.max);
  const delay = Number(audio.dataset.delay);
  const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");
  let browsedAt = -Infinity;
  let frame = 0;

  /** @type {(Element | null | undefined)[]} */
  let marked = [];

  const now = () => Math.min(Math.max(0, audio.currentTime - delay), duration);

  /** @param {number} seconds */
  function follow(seconds) {
    const x = (seconds / duration) * track.offsetWidth;
    const isInView = x >= scroller.scrollLeft && x < scroller.scrollLeft + scroller.clientWidth;
    const glides = !audio.paused && !prefersStillness.matches;
    if (performance.now() - browsedAt > BROWSE_MILLISECONDS && (glides || !isInView)) {
      scroller.scrollLeft = x - CURSOR_PLACE * scroller.clientWidth;
    }
  }

  /** @param {number} seconds */
  function markChord(seconds) {
    const index = chords.findLastIndex(({ start }) => start <= seconds);
    const last = chords[index];
    const chord = last && seconds <= last.end ? last.element : undefined;
    const next = chords[index + 1]?.element.textContent;
    const bar = bars.findLast(({ start }) => start <= seconds)?.element;
    if (marked.length > 0 && chord === marked[0] && bar === marked[1]) return;

    if (bar instanceof HTMLElement && bar !== marked[1]) {
      bar.closest(".chart")?.scrollTo({ top: bar.offsetTop - 3 * bar.offsetHeight });
    }

    marked.forEach((element) => element?.classList.remove("current"));
    marked = [chord, bar, document.querySelector(`[data-chord="${CSS.escape(chord?.textContent ?? "")}"]`)];
    marked.forEach((element) => element?.classList.add("current"));
    find("#chord", HTMLElement).textContent = chord?.textContent ?? "–";
    find("#next", HTMLElement).textContent = next ? `then ${next}` : "";
  }

  function draw() {
    const seconds = now();
    follow(seconds);
    markChord(seconds + 0.005); // Browsers round the time of a seek, which must not land in the bar before.
    find("#cursor", HTMLElement).style.setProperty("--now", String(seconds));
    find("#clock", HTMLElement).textContent = clock(seconds);
    slider.value = String(seconds);
    slider.ariaValueText = clock(seconds);
    play.ariaLabel = audio.paused ? "Play" : "Pause";
    cancelAnimationFrame(frame);
    if (!audio.paused) frame = requestAnimationFrame(draw);
  }

  /** @param {number} seconds */
  function seek(seconds) {
    browsedAt = -Infinity;
    audio.currentTime = Math.max(0, seconds) + delay;
    draw();
  }

  /** @param {number} factor */
  function zoom(factor) {
    const pixels = Math.min(Math.max((factor * track.offsetWidth) / duration, MIN_PIXELS_PER_SECOND), MAX_PIXELS_PER_SECOND);
    const anchor = CURSOR_PLACE * scroller.clientWidth;
    const share = (scroller.scrollLeft + anchor) / track.offsetWidth;
    document.body.style.setProperty("--zoom", `${pixels}px`);
    scroller.scrollLeft = share * track.offsetWidth - anchor;
    draw();
  }

  const toggle = () => (audio.paused ? audio.play().catch(draw) : audio.pause());

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.target === speed) return;
    if (event.key === " " && !(event.target instanceof HTMLButtonElement)) toggle();
    else if (event.key === "ArrowLeft") seek(now() - SKIP_SECONDS);
    else if (event.key === "ArrowRight") seek(now() + SKIP_SECONDS);
    else return;
    event.preventDefault();
  }

  for (const name of ["play", "pause", "seeked"]) audio.addEventListener(name, draw);
  for (const name of ["wheel", "touchmove", "pointerdown"]) {
    scroller.addEventListener(name, () => (browsedAt = performance.now()), { passive: true });
  }
  for (const element of new Set(bars.map((bar) => bar.element))) {
    element.addEventListener("click", () => seek(bars.find((bar) => bar.element === element)?.start ?? 0));
  }
  track.addEventListener("click", (event) => {
    const x = event.clientX - track.getBoundingClientRect().left;
    seek((x / track.offsetWidth) * duration);
  });
  slider.addEventListener("input", () => seek(slider.valueAsNumber));
  speed.addEventListener("change", () => (audio.playbackRate = Number(speed.value)));
  play.addEventListener("click", toggle);
  find("#zoom-in", HTMLButtonElement).addEventListener("click", () => zoom(ZOOM_FACTOR));
  find("#zoom-out", HTMLButtonElement).addEventListener("click", () => zoom(1 / ZOOM_FACTOR));
  document.addEventListener("keydown", press);

  audio.hidden = true;
  find(".player", HTMLElement).hidden = false;
  draw();
}

const audio = document.querySelector("audio");
if (audio) connect(audio);
