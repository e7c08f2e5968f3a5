import type { District } from '../../election/definition.ts';
import { capped } from '../capped.ts';
import type { DecisionOf } from '../entry.ts';
import type { Ledger } from '../ledger.ts';
import { checkedSeats } from '../seats.ts';
import { isComplete, isOvertaken, type DistrictState } from '../state.ts';
import { APPLIED, refuse, type Refusal } from './refusal.ts';

export function declareComplete(ledger: Ledger, { district, complete }: DecisionOf<'complete'>): Refusal {
  if (!ledger.definition.districts.some(({ id }) => id === district)) {
    return refuse('unknown-district', `there is no district "${district}"`);
  }
  ledger.update(district, { declaredComplete: complete });
  return APPLIED;
}

export function certify(ledger: Ledger, decision: DecisionOf<'certify'>, current: number | null): Refusal {
  const { definition, state } = ledger;
  if (decision.version !== current) {
    return refuse('count-moved', `the count has moved on from version ${decision.version}`, 'Look at it again.');
  }
  const { table } = checkedSeats(definition, state);
  const obstacles = [
    ...(table ? [] : refuse('check-failed', 'the seat table has failed its check')),
    ...(table?.ties ?? []).flatMap(({ id }) => refuse('open-tie', `the tie "${id}" is open`, 'Record a lot.')),
    ...state.held.flatMap((id) => refuse('held-file', `upload ${id} is held`, 'Approve or reject it.')),
    ...definition.districts.flatMap((district) => unfinished(district, ledger.district(district.id))),
  ];
  state.certified = obstacles.length === 0;
  return capped(obstacles);
}

function unfinished(district: District, state: DistrictState): Refusal {
  const { name } = district;
  if (!isComplete(district, state))
    return refuse('incomplete', `${name} is not complete`, 'Wait for it, or declare it complete.');
  if (state.declaredComplete || !isOvertaken(state)) return [];
  const remedy = 'Correct or withdraw one or the other, or declare the district complete as it is.';
  return refuse('units-above-total', `the units of ${name} have more votes than its total`, remedy);
}

export function reopen({ state }: Ledger): Refusal {
  if (!state.certified) return refuse('not-certified', 'the count is open already');
  state.certified = false;
  return APPLIED;
}
