import type { VNode } from 'preact';
import type { DistrictWorking, PartyResult } from '../../lib/api/types.ts';
import { useNames } from '../chamber/names.ts';
import { PartyName } from '../chamber/party-name.tsx';
import { tint } from '../chamber/seat.tsx';
import { decimal, number } from '../common/format.ts';
import { Scrolls } from '../common/scrolls.tsx';
import './working.css';

type Cell = DistrictWorking['rows'][number]['cells'][number];

const KINDS = {
  quotients: {
    title: 'Quotients',
    words: 'Each party’s votes are divided by each divisor, and the seats go to the highest quotients.',
  },
  remainders: {
    title: 'Quotas and remainders',
    words: 'Each full quota wins a seat, and the seats left over go to the largest remainders.',
  },
};

function markOf({ won, order }: Cell): string | undefined {
  const seat = order === undefined ? 'seat' : `seat ${number(order)}`;
  return won && { seat, levelling: 'levelling', tied: 'tied', lot: `${seat}, by lot` }[won];
}

/** Enough decimals to show which of two close figures is the higher, where whole numbers would not. */
function figureOf(value: number | null): string {
  if (value === null) return '∞';
  return Number.isInteger(value) || value >= 10_000 ? decimal(value, 0) : decimal(value, value < 10 ? 4 : 1);
}

/** The arithmetic by which a district's seats were won. */
export function Working({ working, parties }: { working: DistrictWorking; parties: readonly PartyResult[] }): VNode {
  const names = useNames();
  const { title, words } = KINDS[working.kind];
  const votes = new Map(parties.map((party) => [party.id, party.votes]));
  const rows = working.rows.toSorted((one, other) => (votes.get(other.party) ?? 0) - (votes.get(one.party) ?? 0));
  return (
    <section class="card">
      <hgroup>
        <h2>{title}</h2>
        <p class="note">
          {words} {working.note} Figures are rounded for show only.
        </p>
      </hgroup>
      <Scrolls label={title}>
        <table class="working">
          <thead>
            <tr>
              <th scope="col">Party</th>
              {working.columns.map((heading) => (
                <th scope="col" class="figure">
                  {working.kind === 'quotients' && /^[\d√]/.test(heading) ? `÷ ${heading}` : heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ party, cells }) => (
              <tr key={party} class="tinted" style={tint(names.color(party))}>
                <th scope="row">
                  <PartyName id={party} />
                </th>
                {cells.map((cell) => (
                  <td class={`figure ${cell.won ? `won won-${cell.won}` : ''}`}>
                    {figureOf(cell.value)} {cell.won && <small>{markOf(cell)}</small>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolls>
    </section>
  );
}
