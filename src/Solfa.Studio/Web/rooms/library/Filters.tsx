import { useId } from "preact/hooks";
import { keyName } from "../../core/music";
import { Select } from "../../ui/controls";
import { labelName } from "../analyze/text";
import { text } from "./text";

/** Spelled as the index spells them. */
const KEYS = [
  ..."C Db D Eb E F F# G Ab A Bb B".split(" ").map((tonic) => `${tonic} major`),
  ..."C C# D Eb E F F# G G# A Bb B".split(" ").map((tonic) => `${tonic} minor`),
];

export const NO_FILTER = { words: "", genre: "", key: "", slowest: "", fastest: "" };

export type Filter = typeof NO_FILTER;

/** A filter as the server takes it. A tempo that is not yet a number sets no limit. */
export function parametersOf({ words, genre, key, slowest, fastest }: Filter) {
  const ends = [slowest, fastest].map((end) => /\d+([.,]\d+)?/.exec(end.normalize("NFKC"))?.[0] ?? "");
  return { words, genre, key, tempo: ends.some(Boolean) ? ends.join("-") : "" };
}

interface FiltersProps {
  genres: readonly string[];
  filter: Filter;
  onChange: (filter: Filter) => void;
}

export function Filters({ genres, filter, onChange }: FiltersProps) {
  const field = (name: keyof Filter) => ({
    label: text[name],
    value: filter[name],
    onChange: (value: string) => onChange({ ...filter, [name]: value }),
  });
  const orAny = (choices: readonly string[], nameOf: (choice: string) => string) => [
    ["", text.any] as const,
    ...choices.map((choice) => [choice, nameOf(choice)] as const),
  ];
  return (
    <div class="fields library-filters" role="search">
      <TextField {...field("words")} inputMode="search" />
      <Select {...field("genre")} options={orAny(genres, labelName)} />
      <Select {...field("key")} options={orAny(KEYS, keyName)} />
      <TextField {...field("slowest")} inputMode="decimal" />
      <TextField {...field("fastest")} inputMode="decimal" />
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
