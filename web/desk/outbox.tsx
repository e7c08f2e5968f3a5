import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useLoad } from '../common/use-poll.ts';
import { Draft } from './draft.tsx';
import { DropZone } from './drop-zone.tsx';
import type { Office } from './office.ts';

interface Props {
  office: Office;
  /** An administrator says for whom a file is sent. An uploader's token says it. */
  choosesAuthority: boolean;
  onChange: () => void;
}

export function Outbox({ office, choosesAuthority, onChange }: Props): VNode {
  const authorities = useLoad(async () => (choosesAuthority ? office.authorities() : []), []).value ?? [];
  const [choice, setChoice] = useState<string>();
  const authority = choice ?? authorities[0];

  const [drafts, setDrafts] = useState<{ id: number; file: File }[]>([]);
  const taken = useRef(0);

  function add(files: File[]): void {
    const added = files.map((file) => ({ id: taken.current++, file }));
    setDrafts((earlier) => [...added, ...earlier]);
  }

  return (
    <section class="card" aria-labelledby="send">
      <h2 id="send">Send a tally</h2>
      {authorities.length > 0 && (
        <label class="field">
          On behalf of
          <select value={authority} onChange={(event) => setChoice(event.currentTarget.value)}>
            {authorities.map((id) => (
              <option key={id}>{id}</option>
            ))}
          </select>
        </label>
      )}
      <DropZone onFiles={add} />
      {drafts.map(({ id, file }) => (
        <Draft
          key={id}
          office={office}
          file={file}
          authority={authority}
          onChange={onChange}
          onClose={() => setDrafts((all) => all.filter((draft) => draft.id !== id))}
        />
      ))}
    </section>
  );
}
