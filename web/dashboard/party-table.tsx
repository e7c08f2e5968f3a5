import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PartyResult, Results } from '../../lib/api/types.ts';
import { useNames } from '../chamber/names.ts';
import { PartyName } from '../chamber/party-name.tsx';
import { tint } from '../chamber/seat.tsx';
import { counted, number, share, sum, width } from '../common/format.ts';
import { ranked } from './headline.ts';
import './party-table.css';

const ROWS = { fewest: 6, most: 9 };

/** What sets a party's seats apart from plain proportion. */
function remarksOn(party: PartyResult): string[] {
  const counts = [
    [party.byLot, 'won by lot'],
    [party.levelling, 'levelling'],
    [party.overhang, 'overhang'],
    [party.returned, 'given back'],
    [party.unplaced, 'more once a lot says where'],
  ] as const;
  return [
    ...(party.votes > 0 && !party.qualified ? ['Below the threshold'] : []),
    ...counts.flatMap(([seats, words]) => (seats ? [`${number(seats)} ${words}`] : [])),
  ];
}

function Figures({ votes, seats, certain, valid }: Record<'votes' | 'seats' | 'certain' | 'valid', number>): VNode {
  return (
    <>
      <td class="figure">
        {share(votes, valid)} <small>{number(votes)}</small>
      </td>
      <td class="figure">
        <b>{number(seats)}</b> {certain < seats && <small>{number(certain)} certain</small>}
      </td>
    </>
  );
}

interface Props {
  table: Pick<Results, 'parties' | 'votes'>;
  /** Told which party with seats the mouse is over. */
  onPoint: (party: string | undefined) => void;
}

export function PartyTable({ table: { parties, votes }, onPoint }: Props): VNode {
  const names = useNames();
  const [open, setOpen] = useState(false);
  if (parties.length === 0) return <p class="note">No votes have been reported.</p>;

  const seated = parties.filter(({ seats }) => seats > 0).length;
  const room = Math.min(Math.max(seated, ROWS.fewest), ROWS.most);
  const folds = parties.length > room + 1;
  const shown = ranked(parties);
  const others = folds && !open ? shown.splice(room) : [];
  const longest = Math.max(...parties.map((party) => party.votes));

  return (
    <>
      <table class="party-table">
        <thead>
          <tr>
            <th scope="col">Party</th>
            <th scope="col" class="figure">
              Votes
            </th>
            <th scope="col" class="figure">
              Seats
            </th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => onPoint(undefined)}>
          {shown.map((party) => (
            <tr key={party.id} onPointerEnter={() => onPoint(party.seats > 0 ? party.id : undefined)}>
              <th scope="row">
                <PartyName id={party.id} /> <small>{remarksOn(party).join(' · ')}</small>
                <div
                  class="vote-bar tinted"
                  style={{ ...tint(names.color(party.id)), width: width(party.votes, longest) }}
                />
              </th>
              <Figures {...party} valid={votes.valid} />
            </tr>
          ))}
          {others.length > 0 && (
            <tr onPointerEnter={() => onPoint(undefined)}>
              <th scope="row">{counted(others.length, 'other')}</th>
              <Figures
                votes={sum(others, (party) => party.votes)}
                seats={sum(others, (party) => party.seats)}
                certain={sum(others, (party) => party.certain)}
                valid={votes.valid}
              />
            </tr>
          )}
        </tbody>
      </table>
      <div class="row spread">
        {folds && (
          <button class="quiet" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? 'Show fewer' : `Show all ${number(parties.length)}`}
          </button>
        )}
        <p class="note">
          {counted(votes.valid, 'valid vote')}
          {votes.blank > 0 && `, ${number(votes.blank)} blank`}
          {votes.invalid > 0 && `, ${number(votes.invalid)} invalid`}
        </p>
      </div>
    </>
  );
}
