import { hasPlainQuotients } from '../methods.ts';
import { formLists, minSeatsOf } from '../steps/lists.ts';
import type { DistrictPoll, Poll } from '../steps/poll.ts';
import { sum } from '../steps/sums.ts';
import { assured, CROWD, type Pool, type Prospect } from './assured.ts';
import type { Outlook } from './outlook.ts';

/** No vote to come, here or elsewhere, can change how this district's own seats are shared. */
export function isDecided(outlook: Outlook, district: DistrictPoll, pool: Pool): boolean {
  const isSettled = (party: string): boolean => outlook.surely(party, district) || !outlook.possibly(party, district);
  return district.outstanding === 0 && pool.exact && [...district.votes.keys()].every(isSettled);
}

/** The district's own seats that each party is sure of. */
export function assuredInDistrict(
  poll: Poll,
  outlook: Outlook,
  district: DistrictPoll,
  pool: Pool,
): Map<string, number> {
  const { rules } = poll;
  const { outstanding } = district;
  if (outstanding === Infinity || district.valid === 0) return new Map();
  const field = fieldIn(poll, outlook, district, pool);
  if (!rules.alliances?.length) return assured(rules, field, pool, outstanding);
  if (!hasPlainQuotients(rules)) return new Map();

  const byId = new Map(field.map((each) => [each.id, each]));
  const lists = [...formLists(rules, district.id, new Map(field.map(({ id, votes }) => [id, votes])))].map(
    ([id, parties]) => {
      const members = [...parties.keys()].flatMap((party) => byId.get(party) ?? []);
      const sure = members.filter((member) => member.sure);
      return { id, members, votes: sum(members, votesOf), sure: sure.length > 0, sureVotes: sum(sure, votesOf) };
    },
  );
  const atFullStrength = assured(rules, lists, pool, outstanding);
  return new Map(
    lists.flatMap((list) => {
      // An alliance can count only on the votes of its sure members, while its rivals may have all of theirs.
      const weakened = (): Prospect[] =>
        lists.map((each) => (each === list ? { ...list, votes: list.sureVotes } : each));
      const won = list.sureVotes === list.votes ? atFullStrength : assured(rules, weakened(), pool, outstanding);
      const seats = won.get(list.id) ?? 0;
      if (list.members.length === 1) return [[list.id, seats] as const];
      return [...assured(rules, list.members, { seats, exact: false }, outstanding)];
    }),
  );
}

const votesOf = ({ votes }: Prospect): number => votes;

/** Parties without votes are all alike, so no more of them are listed than could matter. */
function fieldIn({ rules, parties }: Poll, outlook: Outlook, district: DistrictPoll, pool: Pool): Prospect[] {
  const field: Prospect[] = [];
  let newcomers = district.outstanding === 0 ? 0 : rules.alliances ? Infinity : pool.seats + CROWD;
  for (const id of parties) {
    const votes = district.votes.get(id) ?? 0;
    const min = minSeatsOf(rules, id);
    const possible = (votes > 0 || newcomers > 0) && outlook.possibly(id, district);
    if (!possible && min === 0) continue;
    if (votes === 0) newcomers--;
    field.push({ id, votes: possible ? votes : 0, sure: votes > 0 && outlook.surely(id, district), min });
  }
  return field;
}
