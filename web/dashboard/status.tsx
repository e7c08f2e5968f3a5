import type { VNode } from 'preact';
import type { Results } from '../../lib/api/types.ts';
import { Age } from '../common/clock.tsx';
import './status.css';

const STATUS_WORDS: Record<Results['status'], string> = {
  'pre-election': 'No results yet',
  partial: 'Partial count',
  complete: 'Count complete',
  certified: 'Certified',
};

/** How far the figures can be relied on, and how old they are. `live`: the page is keeping up with the count. */
export function Status({ results, live }: { results: Results; live: boolean }): VNode {
  const { status, updatedAt, withheld } = results;
  return (
    <p class="status row">
      {live && status === 'partial' && <span class="live">Live</span>}
      <strong>{STATUS_WORDS[status]}</strong>
      {withheld ? (
        <span>Figures of version {withheld.showing}</span>
      ) : (
        <span>
          Updated <Age of={updatedAt} />
        </span>
      )}
    </p>
  );
}
