import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { FileCheck } from '../../lib/api/types.ts';
import { fileSize } from '../common/format.ts';
import { Badge, Notice } from '../common/notice.tsx';
import { usePoll } from '../common/use-poll.ts';
import { type Office, PREVIEW_BYTES } from './office.ts';
import { Failure } from './problems.tsx';
import { Reading } from './reading.tsx';
import { ReceiptCard } from './receipt-card.tsx';
import { useAction } from './use-action.ts';
import { useFocus } from './use-focus.ts';

interface Props {
  office: Office;
  file: File;
  authority: string | undefined;
  onChange: () => void;
  onClose: () => void;
}

function Sent({ office, file, uploadKey, onChange, onClose }: Props & { uploadKey: string }): VNode {
  const { value: receipt } = usePoll(() => office.receiptFor(uploadKey), [], {
    everyMs: 1000,
    until: (latest) => latest !== undefined && latest.status !== 'pending' && latest.status !== 'held',
  });
  useEffect(onChange, [receipt?.status]);
  const dismiss = useFocus<HTMLButtonElement>();
  return (
    <>
      <div role="status">
        {receipt ? (
          <ReceiptCard receipt={receipt} open />
        ) : (
          <p class="row spread">
            <b>{file.name}</b> <Badge>Sent: waiting for its receipt</Badge>
          </p>
        )}
      </div>
      <button class="quiet" onClick={onClose} ref={dismiss}>
        Dismiss
      </button>
    </>
  );
}

function Unsent({ office, file, authority, onSent, onClose }: Props & { onSent: (key: string) => void }): VNode {
  const previewable = file.size <= PREVIEW_BYTES;
  const check = useAction<FileCheck>();
  const send = useAction<unknown>();

  useEffect(() => {
    if (previewable) check.run(() => office.check(file, authority));
  }, [authority]);

  const checking = previewable && !check.value && check.error === undefined;
  const unreadable = (check.value?.problems.length ?? 0) > 0;
  return (
    <>
      <h3>
        {file.name} <small>{fileSize(file.size)}</small>
      </h3>
      {!previewable && (
        <Notice title="Too large to preview.">
          A file of over 4 MiB cannot be previewed. You can still send it, and its receipt will say how it went.
        </Notice>
      )}
      {checking && <p role="status">Reading…</p>}
      {check.value && <Reading check={check.value} />}
      <Failure title="It could not be previewed." error={check.error} advice="Drop it again, or send it unseen." />
      <Failure
        title="It was not sent."
        error={send.error}
        advice="Try again, or drop the file anew if it has changed."
      />
      <div class="row">
        {!checking && !unreadable && (
          <button
            class="primary"
            aria-disabled={send.busy}
            onClick={() => send.busy || send.run(() => office.send(file, authority).then(onSent))}
          >
            {send.busy ? 'Sending…' : 'Send this file'}
          </button>
        )}
        {!send.busy && <button onClick={onClose}>Discard</button>}
      </div>
    </>
  );
}

/** A file on its way: read, then sent, then watched until its receipt settles. */
export function Draft(props: Props): VNode {
  const [key, setKey] = useState<string>();
  return (
    <article class="draft stack" aria-label={props.file.name}>
      {key === undefined ? <Unsent {...props} onSent={setKey} /> : <Sent {...props} uploadKey={key} />}
    </article>
  );
}
