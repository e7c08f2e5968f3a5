import { cached } from '../cache.ts';
import type { Vocabulary } from '../names/vocabulary.ts';
import type { Opener, Row } from '../sheet.ts';
import { type Contest, type EmlCount, type Identifier, parseEml, type VoteGroup } from './eml-document.ts';
import { openText } from './text.ts';

type Line = [label: string, votes: string];

interface Placed {
  district: string;
  /** Absent for a district's total. */
  unit?: string;
  group: VoteGroup;
}

/** One line for each label. A figure that is not plain digits keeps its own line, to be judged like any cell. */
function addUp(lines: Line[]): Line[] {
  const sums = new Map<string, bigint>();
  const isPlain = ([, votes]: Line): boolean => /^\d{1,20}$/.test(votes);
  for (const [label, votes] of lines.filter(isPlain)) sums.set(label, (sums.get(label) ?? 0n) + BigInt(votes));
  return [...[...sums].map(([label, sum]): Line => [label, String(sum)]), ...lines.filter((line) => !isPlain(line))];
}

/** A list's own figure includes those of its candidates, who follow it. They are added up only where it has none. */
function partyLines({ selections }: VoteGroup, nameOf: (affiliation: Identifier) => string): Line[] {
  const lists: Line[] = [];
  const candidates: Line[] = [];
  let list: string | undefined;
  for (const { affiliation, candidate, votes } of selections) {
    const party = affiliation && nameOf(affiliation);
    if (candidate === undefined) list = party;
    if (candidate !== undefined) candidates.push([party ?? list ?? candidate, votes]);
    else if (votes !== '') lists.push([party ?? '', votes]);
  }
  const counted = new Set(lists.map(([party]) => party));
  return [...lists, ...addUp(candidates.filter(([party]) => !counted.has(party)))];
}

function otherLines({ rejected, figures }: VoteGroup, labelOf: (text: string) => string): Line[] {
  const reasonOf = (reason: string): string =>
    labelOf(reason) === 'blank' || /blan[ck]/i.test(reason) ? 'blank' : 'invalid';
  return [
    ...addUp(rejected.map(({ reason, votes }) => [reasonOf(reason), votes])),
    // Countries disagree on whether Cast is the electorate or the ballots, so it is read only if a layout says.
    ...figures.flatMap(([element, value]): Line[] => {
      if (labelOf(element) !== 'unknown' && element === 'Cast') return [[element, value]];
      return element === 'Cast' ? [] : [['total', value]];
    }),
  ];
}

function place(contest: Contest, count: EmlCount, vocabulary: Vocabulary): Placed[] {
  const known = (...texts: string[]): string | undefined => texts.find((text) => text && vocabulary.isDistrict(text));
  const { districts } = vocabulary.definition;
  const alone = count.contests.length === 1;
  const { authority } = count;
  const named =
    known(contest.name, contest.id) ?? (alone ? known(authority.name, authority.id, count.domain) : undefined);
  const only = alone && districts.length === 1 ? districts[0]?.id : undefined;
  const district = named ?? only ?? (contest.name || contest.id);
  const units = contest.units.map((group) => ({ group, ...(group.unit ?? { id: '', name: '' }) }));

  if (units.length === 0) {
    // A station's count (510a) or a town's (510b) is only its part of the contest, unless it is a district itself.
    // So is a region's (510c) that names no district.
    const isPart = /^510[ab]/.test(count.kind)
      ? known(authority.name, authority.id) === undefined
      : count.kind.startsWith('510c') && named === undefined;
    const partial = isPart && authority.id !== '';
    return contest.totals.map((group) => ({ district, group, ...(partial && { unit: authority.id }) }));
  }
  if ((named ?? only) === undefined && units.some(({ id, name }) => known(name, id))) {
    return [
      ...units.map(({ id, name, group }) => ({ district: known(name, id) ?? (name || id), group })),
      ...contest.totals.map((group) => ({ district: 'total', group })),
    ];
  }
  return [
    ...units.map(({ id, name, group }) => {
      const byName = id === '' || (!vocabulary.isRosterUnit(id) && vocabulary.isRosterUnit(name));
      return { district, unit: byName ? name : id, group };
    }),
    ...contest.totals.map((group) => ({ district, unit: 'total', group })),
  ];
}

function* rowsOf(groups: Placed[], vocabulary: Vocabulary): Generator<Row[]> {
  const labels = new Map<string, string>();
  const labelOf = (text: string): string => cached(labels, text, () => vocabulary.label(text));
  // A list's name may be given only where it first appears.
  const names = new Map<string, string>();
  for (const { affiliation } of groups.flatMap(({ group }) => group.selections)) {
    if (affiliation?.id && affiliation.name) names.set(affiliation.id, affiliation.name);
  }
  const nameOf = ({ id, name }: Identifier): string => {
    const full = name || (names.get(id) ?? id);
    // A list's number says nothing of which party it is, but a code such as "ALP" does.
    return labelOf(full) === 'unknown' && /\D/.test(id) && labelOf(id) === 'party' ? id : full;
  };
  for (const [index, { district, unit, group }] of groups.entries()) {
    yield [...partyLines(group, nameOf), ...otherLines(group, labelOf)].map((line) => ({
      number: index + 1,
      cells: unit === undefined ? [district, ...line] : [district, ...line, unit],
    }));
  }
}

/** An EML 510 count as long tables, one of districts' totals and one of units. Each vote group is a row. */
export const openEml: Opener = (bytes, vocabulary) => {
  const { text, ...opened } = openText(bytes, vocabulary);
  const count = parseEml(text);
  const groups = count.contests.flatMap((contest) => place(contest, count, vocabulary));
  const totals = groups.filter(({ unit }) => unit === undefined);
  const units = groups.filter(({ unit }) => unit !== undefined);
  const headings = ['district', 'party', 'votes'];
  const sheets = [
    ...(totals.length > 0 ? [{ headings, rows: rowsOf(totals, vocabulary) }] : []),
    ...(units.length > 0 ? [{ headings: [...headings, 'unit'], rows: rowsOf(units, vocabulary) }] : []),
  ];
  return { ...opened, sheets, remarks: count.remarks };
};
