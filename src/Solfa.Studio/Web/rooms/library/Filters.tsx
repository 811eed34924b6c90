import { useId } from "preact/hooks";
import { keyName } from "../../core/music";
import { Select, Switch } from "../../ui/controls";
import { labelName } from "../../core/labels";
import { text } from "./text";

/** Round the Camelot wheel, from 1A and 1B, and spelled as the index spells them. */
const KEYS = [
  ..."B F# Db Ab Eb Bb F C G D A E".split(" ").map((tonic) => `${tonic} major`),
  ..."G# Eb Bb F C G D A E B F# C#".split(" ").map((tonic) => `${tonic} minor`),
];

const codedKey = (key: string) => `${(KEYS.indexOf(key) % 12) + 1}${key.endsWith("major") ? "B" : "A"} · ${keyName(key)}`;

export const NO_FILTER = { words: "", genre: "", key: "", slowest: "", fastest: "", mixing: false, halfDouble: false };

export type Filter = typeof NO_FILTER;

/** A filter as the server takes it. A tempo that is not yet a number sets no limit. */
export function parametersOf({ words, genre, key, slowest, fastest, mixing, halfDouble }: Filter) {
  const ends = [slowest, fastest].map((end) => /\d+([.,]\d+)?/.exec(end.normalize("NFKC"))?.[0] ?? "");
  return { words, genre, key, mixing, halfDouble, tempo: ends.some(Boolean) ? ends.join("-") : "" };
}

interface FiltersProps {
  genres: readonly string[];
  filter: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ genres, filter, onChange }: FiltersProps) {
  const field = <Name extends keyof Filter>(name: Name) => ({
    label: text[name],
    value: filter[name],
    onChange: (value: Filter[Name]) => onChange({ ...filter, [name]: value }),
  });
  const orAny = (choices: readonly string[], nameOf: (choice: string) => string) => [
    ["", text.any] as const,
    ...choices.map((choice) => [choice, nameOf(choice)] as const),
  ];
  return (
    <div class="fields library-filters" role="search">
      <TextField {...field("words")} inputMode="search" />
      <Select {...field("genre")} options={orAny(genres, labelName)} />
      <Select {...field("key")} options={orAny(KEYS, codedKey)} />
      <TextField {...field("slowest")} inputMode="decimal" />
      <TextField {...field("fastest")} inputMode="decimal" />
      {filter.key !== "" && <Switch {...field("mixing")} />}
      {(filter.slowest !== "" || filter.fastest !== "") && <Switch {...field("halfDouble")} />}
    </div>
  );
}

interface TextFieldProps {
  label: string;
  value: string;
  inputMode: "search" | "decimal";
  onChange: (value: string) => void;
}

function TextField({ label, value, inputMode, onChange }: TextFieldProps) {
  const id = useId();
  return (
    <div class={`field ${inputMode}`}>
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        inputMode={inputMode}
        maxLength={200}
        autocomplete="off"
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}
