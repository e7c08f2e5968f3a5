import { type Definition, type District, votesPerVoter } from '../../election/definition.ts';
import { LIMITS } from '../../election/limits.ts';
import type { Problem } from '../../election/problem.ts';
import type { Findings } from '../findings.ts';
import type { Control, Draft, Ledger } from '../ledger.ts';
import { cached } from '../list.ts';
import { figure, placeName, quote, some } from '../wording.ts';

const ODD_SHARE_PERCENT = 3;

/** The fewest voters who could have cast what a unit reports. */
const votersOf = ({ valid, report }: Draft, each: number): number =>
  Math.ceil(valid / each) + report.blank + report.invalid;

/** With several votes each, voters need not use them all, so a count of ballots only bounds the votes. */
function addsUp(draft: Draft, { kind, stated, after }: Control, each: number, marks: Set<number>): boolean {
  const { valid, report } = draft;
  const isValid = (ballots: number): boolean => ballots <= valid && valid <= ballots * each;
  const isBallots = isValid(stated - report.blank - report.invalid);
  if (kind !== 'total') return kind === 'valid' ? isValid(stated) : isBallots;
  // A subtotal covers the parties from one total to the next.
  const isSubtotal = marks.size > 2 && (marks.has(after - stated) || marks.has(after + stated));
  const isEmptyGroup = stated === 0 && draft.controls?.some((other) => other.kind === kind && other.stated > 0);
  return isValid(stated) || isBallots || isSubtotal || !!isEmptyGroup;
}

function checkControls(draft: Draft, each: number, findings: Findings): void {
  const { controls = [], valid, report } = draft;
  const marks = new Set([0, valid, ...controls.filter(({ kind }) => kind === 'total').map(({ after }) => after)]);
  for (const control of controls.filter((one) => !addsUp(draft, one, each, marks))) {
    const { kind, stated, row, column } = control;
    const [what, sum] =
      kind === 'ballots'
        ? ['valid, blank and invalid votes', valid + report.blank + report.invalid]
        : ['party votes', valid];
    findings.doubt({
      code: 'total-mismatch',
      message: `the ${what} of ${placeName(report)} add up to ${figure(sum)}, not ${figure(stated)}`,
      remedy: 'Look for a mistyped or missing figure',
      row,
      column,
      value: String(stated),
    });
  }
}

const overElectorate = (place: string, voters: number, electorate: number): Problem => ({
  code: 'over-electorate',
  message: `${place} has ${figure(voters)} ballots, but an electorate of ${figure(electorate)}`,
  remedy: 'Look for a figure with a digit too many',
});

function checkUnit(draft: Draft, each: number, findings: Findings): void {
  const { report } = draft;
  const { row, blank, invalid, electorate } = report;
  const voters = votersOf(draft, each);
  if (draft.controls) checkControls(draft, each, findings);
  if (electorate > 0 && voters > electorate) {
    findings.doubt({ ...overElectorate(placeName(report), voters, electorate), row });
  }
  if (draft.valid > LIMITS.figure || Math.max(blank, invalid, electorate) > LIMITS.figure) {
    const message = `the figures of ${placeName(report)} add up to more than the limit of ${figure(LIMITS.figure)}`;
    findings.refuse({ code: 'too-large', message, remedy: 'Check the figures', row });
  }
  if (voters > 0 && (blank + invalid) * 100 >= voters * ODD_SHARE_PERCENT) {
    const share = ((100 * (blank + invalid)) / voters).toFixed(1);
    findings.warn({
      code: 'many-blank-or-invalid',
      message: `${share}% of the ballots in ${placeName(report)} are blank or invalid`,
      row,
    });
  }
}

/** A total under a label that is not known for one, such as the district's name, would double its district's votes. */
function checkHiddenTotal(units: Draft[], findings: Findings): void {
  const valid = units.reduce((sum, draft) => sum + draft.valid, 0);
  if (units.filter((draft) => draft.valid > 0).length < 3) return;
  const suspect = units.find(
    (draft) => draft.valid * 2 === valid && /^(\D{3,}|0+|9{2,})$/.test(draft.report.unit ?? ''),
  );
  const votes = Object.entries(suspect?.report.votes ?? {});
  const isHalf = ([party, count]: [string, number]): boolean =>
    units.reduce((sum, { report }) => sum + (report.votes[party] ?? 0), 0) === count * 2;
  if (!suspect || votes.length < 2 || !votes.every(isHalf)) return;
  findings.doubt({
    code: 'looks-like-total',
    message: `${placeName(suspect.report)} has, for every party, the sum of the district's other units`,
    remedy: 'If it is their total, call it "Total", or list it under "totals" in a layout',
    row: suspect.report.row,
  });
}

const districtsById = new WeakMap<Definition, Map<string, District>>();

/** Checks each unit against its own totals and electorate, and each district against the definition. */
export function checkPlausibility(ledger: Ledger, definition: Definition, findings: Findings): void {
  const waiting = ledger.drafts.filter(({ reported }) => !reported).map(({ report }) => report.unit ?? report.district);
  if (waiting.length > 0) {
    findings.warn({
      code: 'not-reported',
      message: `these have no votes filled in, and have not reported: ${some(waiting)}`,
    });
  }
  const byId = cached(districtsById, definition, () => new Map(definition.districts.map((each) => [each.id, each])));
  for (const [id, drafts] of ledger.districts) {
    const district = byId.get(id);
    const each = district ? Math.max(1, votesPerVoter(definition.rules, district)) : 1;
    for (const draft of drafts.values()) checkUnit(draft, each, findings);
    const total = drafts.get(null);
    const counted = total ? [total] : [...drafts.values()];
    const voters = counted.reduce((sum, draft) => sum + votersOf(draft, each), 0);
    const electorate = district?.electorate ?? 0;
    if (electorate > 0 && voters > electorate) {
      findings.doubt({ ...overElectorate(`district ${quote(id)}`, voters, electorate), row: counted[0]?.report.row });
    }
    checkHiddenTotal(counted, findings);
  }
}
