import type { VNode } from 'preact';
import type { PartyResult, Results } from '../../lib/api/types.ts';
import { majorityOf } from '../chamber/blocks.ts';
import { Chamber } from '../chamber/chamber.tsx';
import { PartyName } from '../chamber/party-name.tsx';
import { counted, number, share, sum } from '../common/format.ts';
import { adjust } from '../common/place.ts';
import { ranked } from './headline.ts';
import './coalitions.css';

function verdictOn(members: readonly PartyResult[], { seats: { total }, votes }: Results): [string, string] {
  const majority = majorityOf(total);
  if (members.length === 0)
    return ['Build a coalition', `Pick parties, and see whether they reach ${number(majority)}`];

  const seats = sum(members, (party) => party.seats);
  const certain = sum(members, (party) => party.certain);
  const support = sum(members, (party) => party.votes);
  const standing =
    seats < majority
      ? `${number(majority - seats)} short of a majority`
      : certain < majority
        ? 'a majority so far'
        : 'a majority';
  const sure = certain < seats ? `${number(certain)} certain · ` : '';
  return [`${counted(seats, 'seat')}: ${standing}`, `${sure}${share(support, votes.valid)} of the vote`];
}

export function Coalitions({ results, chosen }: { results: Results; chosen: readonly string[] }): VNode {
  const isMember = ({ id }: PartyResult): boolean => chosen.includes(id);
  const members = results.parties.filter(isMember);
  const candidates = ranked(results.parties).filter((party) => party.seats > 0 || isMember(party));
  const [verdict, detail] = verdictOn(members, results);

  function toggle(id: string): void {
    const ids = chosen.includes(id) ? chosen.filter((each) => each !== id) : [...chosen, id];
    adjust({ coalition: ids.join(',') || undefined });
  }

  // The members move to the left of the chamber, so that they can be seen to reach the line or not.
  const seating = { ...results, parties: [...members, ...results.parties.filter((party) => !isMember(party))] };

  return (
    <div class="columns">
      <section class="card stage coalition">
        <hgroup aria-live="polite">
          <h2>{verdict}</h2>
          <p>{detail}</p>
        </hgroup>
        <Chamber table={seating} majority chosen={members.map(({ id }) => id)} />
      </section>
      <section class="card" role="group" aria-labelledby="picker">
        <div class="row picker-heading">
          <h2 id="picker">Pick parties</h2>
          <span class="note">
            <b>{number(sum(members, (party) => party.seats))}</b> of {number(majorityOf(results.seats.total))} needed
          </span>
          <button class="quiet" onClick={() => adjust({ coalition: undefined })}>
            Clear
          </button>
        </div>
        {candidates.length === 0 && <p class="note">No party has a seat yet.</p>}
        <div class="picker">
          {candidates.map((party) => (
            <label key={party.id}>
              <input type="checkbox" checked={isMember(party)} onChange={() => toggle(party.id)} />
              <PartyName id={party.id} />
              <b class="figure">{number(party.seats)}</b>
            </label>
          ))}
        </div>
      </section>
    </div>
  );
}
