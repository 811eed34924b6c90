import { useState } from "preact/hooks";
import { Button, Card, Warnings } from "../../ui/controls";
import { FolderChooser } from "./FolderChooser";
import { text } from "./text";
import type { Overview } from "./tracks";
import type { useIndexing } from "./useIndexing";

const LISTED_WARNINGS = 10;

interface Props {
  overview: Overview;
  run: ReturnType<typeof useIndexing>;
}

/** The library's folders, the state of their indexing, and the files that failed. */
export function Folders({ overview, run: { indexing, start, stop } }: Props) {
  const [isChoosing, setChoosing] = useState(false);
  const isEmpty = overview.genres.length === 0;

  function choose(folder: string) {
    setChoosing(false);
    start(folder);
  }

  if (indexing?.running) {
    return (
      <Card title={text.folders} actions={<Button label={text.stop} onClick={stop} />}>
        <p class="hint library-path">{text.indexing(indexing.folder)}</p>
        <progress aria-label={text.folders} value={indexing.progress} />
      </Card>
    );
  }

  const toggle = <Button label={isChoosing ? text.cancel : text.addFolder} onClick={() => setChoosing(!isChoosing)} />;
  return (
    <Card title={isEmpty ? text.empty : text.folders} actions={!isEmpty && toggle}>
      {isEmpty && <p class="hint">{text.emptyHint}</p>}
      {(isEmpty || isChoosing) && <FolderChooser onChoose={choose} />}
      {overview.folders.map((folder) => (
        <div key={folder} class="row library-folder">
          <span class="library-path">{folder}</span>
          <Button label={text.update} onClick={() => start(folder)} />
        </div>
      ))}
      {indexing && (
        <p class="hint" role="status">
          {indexing.report ? text.indexed(indexing.report) : text.stopped}
        </p>
      )}
      <Warnings sentences={indexing?.report?.warnings.slice(0, LISTED_WARNINGS)} />
      {overview.failed > 0 && <Failures overview={overview} />}
      {isEmpty && <code class="library-command">solfa index ~/Music --db "{overview.index}"</code>}
    </Card>
  );
}

function Failures({ overview: { failed, failures } }: { overview: Overview }) {
  return (
    <details class="library-failures">
      <summary>{text.failed(failed)}</summary>
      <ul>
        {failures.map(({ file, error }) => (
          <li key={file}>
            <span class="library-path">{file}</span>
            <small>{error}</small>
          </li>
        ))}
      </ul>
      {failed > failures.length && <p class="hint">{text.moreFailed}</p>}
    </details>
  );
}
