import type { VNode } from 'preact';
import type { ElectionSummary } from '../../lib/api/types.ts';
import { moment } from './format.ts';
import { Link } from './link.tsx';
import { Badge } from './notice.tsx';

export function ElectionList({ elections }: { elections: readonly ElectionSummary[] }): VNode {
  if (elections.length === 0) {
    return (
      <section class="card lone">
        <h2>No elections yet</h2>
        <p>An election appears here as soon as it is defined.</p>
      </section>
    );
  }
  return (
    <ul class="tiles">
      {elections.map(({ id, name, test, embargoed, publishAt }) => (
        <li key={id} class="card tile">
          <h2>
            <Link to={{ election: id }}>{name}</Link>
          </h2>
          <p class="row note">
            {test && <Badge tone="caution">Rehearsal</Badge>}
            {embargoed && publishAt ? `Results from ${moment(publishAt)}` : 'Open →'}
          </p>
        </li>
      ))}
    </ul>
  );
}
