import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { number, time } from '../common/format.ts';
import { adjust } from '../common/place.ts';
import type { Snapshot } from './follower.ts';
import './timeline.css';

/** While the thumb is dragged, a version is fetched only once it has rested this long. */
const SETTLE_MS = 120;

/** Winds the count back and forth. At its right end, the page follows the count again. */
export function Timeline({ snapshot, pinned }: { snapshot: Snapshot; pinned: number | undefined }): VNode {
  const { results, latest } = snapshot;
  const [dragged, setDragged] = useState<number>();

  useEffect(() => {
    if (dragged === undefined) return;
    const timer = setTimeout(() => {
      adjust({ version: dragged < latest ? dragged : undefined });
      setDragged(undefined);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [dragged]);

  return (
    <footer class="timeline">
      <button onClick={() => adjust({ version: pinned === undefined ? results.version : undefined })}>
        {pinned === undefined ? 'Pause' : 'Go live'}
      </button>
      <input
        type="range"
        aria-label="Timeline of versions"
        min={1}
        max={latest}
        value={dragged ?? pinned ?? latest}
        onInput={(event) => setDragged(event.currentTarget.valueAsNumber)}
      />
      <p class="figure">
        <b>
          Version {number(results.version)}
          {results.version < latest && ` of ${number(latest)}`}
        </b>
        <small>{time(results.updatedAt)}</small>
      </p>
    </footer>
  );
}
