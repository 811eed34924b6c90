import { useId, useLayoutEffect, useState } from "preact/hooks";
import { address } from "../../core/server";
import { useFetched } from "../../core/useFetched";
import { Button } from "../../ui/controls";
import { text } from "./text";

interface Listing {
  readonly folder: string;
  readonly parent: string | null;
  readonly folders: readonly { readonly name: string; readonly path: string }[];
}

/** Walks the folders of the machine that the studio runs on. A browser's own dialog would not tell the path. */
export function FolderChooser({ onChoose }: { onChoose: (folder: string) => void }) {
  const id = useId();
  const [folder, setFolder] = useState<string>();
  const [typed, setTyped] = useState("");
  const listing = useFetched<Listing>(address("/app/library/folders", { folder })).value;
  useLayoutEffect(() => setTyped(listing?.folder ?? ""), [listing]);
  if (!listing) return null;

  const { parent } = listing;
  return (
    <div class="library-chooser">
      <div class="fields">
        <div class="field">
          <label for={id}>{text.folder}</label>
          <input
            id={id}
            type="text"
            autocomplete="off"
            spellcheck={false}
            value={typed}
            onInput={(event) => setTyped(event.currentTarget.value)}
            onKeyDown={(event) => event.key === "Enter" && setFolder(typed)}
          />
        </div>
        <Button label={text.up} disabled={parent === null} onClick={() => setFolder(parent ?? undefined)} />
        <Button look="primary" label={text.indexFolder} onClick={() => onChoose(typed)} />
      </div>
      <div class="row">
        {listing.folders.map(({ name, path }) => (
          <Button key={path} label={`${name}/`} onClick={() => setFolder(path)} />
        ))}
      </div>
    </div>
  );
}
