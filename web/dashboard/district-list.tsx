import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DistrictResult } from '../../lib/api/types.ts';
import { PartyName } from '../chamber/party-name.tsx';
import { SeatStrip } from '../chamber/seat-strip.tsx';
import { counted, share } from '../common/format.ts';
import { Link } from '../common/link.tsx';
import { TOP } from '../common/place.ts';
import { DistrictBadge } from './district-status.tsx';
import './districts.css';

/** So that "evora" finds Évora. */
const plainly = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

function Tile({ district }: { district: DistrictResult }): VNode {
  const { id, name, seats, parties, votes } = district;
  const [first, second] = parties.toSorted((one, other) => other.votes - one.votes);
  return (
    <li class="card tile district-tile">
      <div class="row spread">
        <h3>
          <Link to={{ ...TOP, district: id }}>{name}</Link> <small>{counted(seats.total, 'seat')}</small>
        </h3>
        <DistrictBadge district={district} />
      </div>
      <SeatStrip table={district} />
      <ol>
        {[first, second].map(
          (party) =>
            party && (
              <li key={party.id}>
                <PartyName id={party.id} /> <span class="figure">{share(party.votes, votes.valid)}</span>
              </li>
            ),
        )}
      </ol>
    </li>
  );
}

export function DistrictList({ districts }: { districts: readonly DistrictResult[] }): VNode {
  const [search, setSearch] = useState('');
  const found = districts.filter(({ name }) => plainly(name).includes(plainly(search)));
  return (
    <section class="stack">
      <div class="row spread">
        <h2 aria-live="polite">{counted(found.length, 'district')}</h2>
        <input
          type="search"
          aria-label="Find a district"
          placeholder="Find a district"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
      </div>
      <ul class="tiles">
        {found.map((district) => (
          <Tile key={district.id} district={district} />
        ))}
      </ul>
    </section>
  );
}
