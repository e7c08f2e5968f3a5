import type { VNode } from 'preact';
import type { CloseSeat } from '../../lib/api/types.ts';
import { useNames } from '../chamber/names.ts';
import { PartyName } from '../chamber/party-name.tsx';
import { number } from '../common/format.ts';
import { Link } from '../common/link.tsx';
import { TOP } from '../common/place.ts';
import './closest-seats.css';

const SHOWN = 8;

/** How many more votes a party needs for a seat, and whose seat that is now. */
export function Margin({ challenger, holder, votes }: Omit<CloseSeat, 'district'>): VNode {
  return (
    <div class="margin">
      <p>
        <b>{number(votes)}</b> more {votes === 1 ? 'vote' : 'votes'}
      </p>
      <dl>
        <dt>for</dt>
        <dd>
          <PartyName id={challenger} />
        </dd>
        {holder && (
          <>
            <dt>to beat</dt>
            <dd>
              <PartyName id={holder} />
            </dd>
          </>
        )}
      </dl>
    </div>
  );
}

export function ClosestSeats({ closest }: { closest: readonly CloseSeat[] }): VNode | null {
  const names = useNames();
  if (closest.length === 0) return null;
  return (
    <section class="stack">
      <hgroup class="section-heading">
        <h2>Closest seats</h2>
        <p class="note">Where the fewest added votes would move a seat</p>
      </hgroup>
      <ol class="tiles">
        {closest.slice(0, SHOWN).map(({ district, ...margin }) => (
          <li key={`${district} ${margin.challenger}`} class="card tile">
            <h3>{district ? <Link to={{ ...TOP, district }}>{names.district(district)}</Link> : 'Nationally'}</h3>
            <Margin {...margin} />
          </li>
        ))}
      </ol>
    </section>
  );
}
