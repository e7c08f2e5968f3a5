import type { Definition } from '../definition.ts';
import type { Count } from '../figures.ts';
import type { Rules } from '../rules.ts';
import type { SeatAccount, SeatTable } from '../seat-table.ts';
import { checkBiproportional } from './check-biproportional.ts';
import { checkBookkeeping } from './check-bookkeeping.ts';
import { checkDistricts } from './check-districts.ts';
import { checkLevelling } from './check-levelling.ts';
import { checkTwoTier } from './check-two-tier.ts';
import { inWords, keyOf, readLots } from './draws.ts';
import { readFacts } from './facts.ts';
import type { Finding, SystemCheck } from './finding.ts';

const SYSTEMS: Record<Rules['system'], SystemCheck> = {
  districts: checkDistricts,
  levelling: checkLevelling,
  'two-tier': checkTwoTier,
  biproportional: checkBiproportional,
};

const MOST_OBJECTIONS = 50;

/**
 * The objections to a seat table; none if it is right. This folder works the seats out again from the count, by
 * other algorithms. From outside it takes only types and the library's `verify`, so one fault cannot be in both.
 */
export function checkSeatTable(definition: Definition, count: Count, table: SeatTable): string[] {
  const facts = readFacts(definition, count);
  const objections = [...checkBookkeeping(facts, table)];
  if (objections.length === 0) {
    const { settle, unmet } = readLots(table, objections);
    const finding = SYSTEMS[definition.rules.system](facts, settle, table, objections);
    for (const objection of [...compareSeats(finding, table), ...compareTies(finding, table)])
      objections.push(objection);
    if (!finding.cutShort)
      for (const tie of unmet.values()) objections.push(`A lot settles ${inWords(tie)}, which does not arise.`);
  }
  return [...new Set(objections)].slice(0, MOST_OBJECTIONS);
}

function* compareSeats(finding: Finding, table: SeatTable): Generator<string> {
  yield* compareAccount('The country', finding.account, table.seats);
  for (const { id, seats, parties } of table.districts) {
    const { holdings, account = {} } = finding.districts.get(id) ?? {};
    yield* compareAccount(`District "${id}"`, account, seats);
    const rows = new Map(parties.map((row) => [row.id, row]));
    for (const party of new Set([...rows.keys(), ...(holdings?.keys() ?? [])])) {
      for (const kind of ['seats', 'levelling', 'overhang', 'returned'] as const) {
        const [shown = 0, due = 0] = [rows.get(party)?.[kind], holdings?.get(party)?.[kind]];
        if (shown !== due) yield `District "${id}" shows ${kind} ${shown} for "${party}", and the rules give ${due}.`;
      }
    }
  }
}

function* compareAccount(where: string, due: Partial<SeatAccount>, shown: SeatAccount): Generator<string> {
  for (const [kind, seats] of Object.entries(due)) {
    const claimed = shown[kind as keyof SeatAccount];
    if (claimed !== seats) yield `${where} shows ${claimed} seats as ${kind}, and the rules give ${seats}.`;
  }
}

function* compareTies({ ties, allowedTies = [] }: Finding, table: SeatTable): Generator<string> {
  const reported = new Set(table.ties.map(keyOf));
  const real = new Set([...ties, ...allowedTies].map(keyOf));
  for (const tie of ties) if (!reported.has(keyOf(tie))) yield `The table hides ${inWords(tie)}.`;
  for (const tie of table.ties) if (!real.has(keyOf(tie))) yield `The table invents ${inWords(tie)}.`;
  if (reported.size < table.ties.length) yield 'A tie is reported twice.';
  if (real.size > 0 && reported.size === 0) yield 'Seats hang on a lot, and no tie is reported.';
}
