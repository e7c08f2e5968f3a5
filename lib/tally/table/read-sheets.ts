import { isNumeric } from '../counts.ts';
import { type Findings, Refusal } from '../findings.ts';
import { best, listOf } from '../list.ts';
import type { Sheet } from '../sheet.ts';
import { addDetail, describePlan } from '../summary.ts';
import type { Tally } from '../tally.ts';
import { figure, quote, some } from '../wording.ts';
import { type Choice, choosePlan } from './choose-plan.ts';
import { peek } from './peek.ts';
import { isPlain } from './plain-files.ts';
import { hasVotes, lackOf } from './plan.ts';
import { readTable } from './read-table.ts';

const HEADER_REMEDY = 'Head the columns district, unit, party and votes, or describe the file in a layout';

const isTable = ({ plan }: Choice): boolean => plan !== undefined && hasVotes(plan);
const isNamed = ({ plan, sheet }: Choice): boolean => sheet.name !== undefined && plan?.layout?.sheet !== undefined;
const isReadable = ({ plan }: Choice): boolean =>
  plan !== undefined && !lackOf(plan) && (!!plan.layout || hasVotes(plan));

function reportPassedSheets(passed: Choice[], chosen: Choice[], findings: Findings): void {
  const withNumbers = passed.filter(({ sheet }) => sheet.head.some(({ cells }) => cells.some(isNumeric)));
  const problem = {
    code: 'unread-sheet',
    message: `these sheets hold numbers and were not read: ${some(withNumbers.map(({ sheet }) => sheet.name ?? ''))}`,
    remedy:
      'If they are part of the tally, give them its header and their district. If not, name its sheet in a layout',
  };
  // With a sheet for each district, a table that cannot be read is most likely a district that would go missing.
  const isOneDistrict = ({ plan }: Choice): boolean => !plan?.keys.district && plan?.district !== undefined;
  if (chosen.some(isOneDistrict) && withNumbers.some(isTable)) findings.doubt(problem);
  else if (withNumbers.length > 0) findings.warn(problem);
}

/** The sheets that a layout names; or else all that hold a tally; or else the likeliest, to say what it lacks. */
function sheetsToRead(choices: Choice[], findings: Findings): Choice[] {
  if (choices.some(isNamed)) return choices.filter(isNamed);
  const chosen = choices.filter((choice) => choice.sheet.name === undefined || isReadable(choice));
  if (chosen.length === 0) return listOf(best(choices, (choice) => Number(isTable(choice)) + Number(!!choice.plan)));
  reportPassedSheets(
    choices.filter((choice) => !chosen.includes(choice)),
    chosen,
    findings,
  );
  return chosen;
}

function explainUnreadable({ sheet, plan }: Choice, findings: Findings): void {
  const [first] = sheet.head;
  const lack = plan && lackOf(plan);
  if (lack)
    return findings.refuse({ code: 'missing-column', message: lack, remedy: HEADER_REMEDY, row: plan.header.end });
  const message = 'no header was found: no row names the columns or the parties';
  findings.refuse({
    code: 'no-header',
    message,
    remedy: HEADER_REMEDY,
    row: first?.number,
    value: first?.cells.join(', '),
  });
}

function reportMisfits({ plan, misfits }: Choice, findings: Findings): void {
  const remedy = 'If the file is meant to be read by it, mend the one or the other';
  for (const problem of misfits.map((message) => ({ code: 'layout-misfit', message, remedy }))) {
    if (findings.refused) findings.explain(problem);
    else if (plan && !isPlain(plan)) findings.warn(problem);
  }
}

/** Two sheets with one district may be two counts of it, or two elections. */
function refuseOverlap(districts: string[], sheetOf: Map<string, string>, findings: Findings): void {
  const shared = districts.find((district) => sheetOf.has(district));
  if (shared === undefined) return;
  findings.explain({
    code: 'several-sheets',
    message: `district ${quote(shared)} is also on sheet ${quote(sheetOf.get(shared) ?? '')}`,
    remedy: 'Send one of the sheets, or say in a layout which to read',
  });
}

/** Reads those sheets of a file that hold its tally. */
export async function readSheets(sheets: Sheet[], tally: Tally): Promise<void> {
  const { definition, findings, summary } = tally;
  const choices: Choice[] = [];
  for (const sheet of sheets) {
    const peeked = await peek(sheet);
    if (peeked.head.length > 0) choices.push(choosePlan(peeked, definition));
  }
  if (choices.length === 0) {
    throw new Refusal({ code: 'empty-file', message: 'the file is empty', remedy: 'Save it again with its votes' });
  }

  const rows = { read: 0, skipped: 0 };
  const sheetOf = new Map<string, string>();
  for (const choice of sheetsToRead(choices, findings)) {
    const { plan, sheet } = choice;
    findings.sheet = choices.length > 1 ? sheet.name : undefined;
    if (plan) describePlan(summary, plan, definition);
    if (plan && !lackOf(plan)) {
      const { read, skipped, districts } = await readTable(plan, tally);
      rows.read += read;
      rows.skipped += skipped;
      if (sheet.name !== undefined && !isNamed(choice)) refuseOverlap(districts, sheetOf, findings);
      for (const district of districts) sheetOf.set(district, sheet.name ?? '');
    } else explainUnreadable(choice, findings);
    reportMisfits(choice, findings);
  }
  findings.sheet = undefined;
  if (rows.read === 0 && rows.skipped > 0 && !findings.refused) {
    const message = `the layout leaves out every row: ${figure(rows.skipped)} in all`;
    findings.refuse({ code: 'no-votes', message, remedy: 'Check its "keep", "skip", "firstRow" and "lastRow"' });
  }
  const skipped = rows.skipped > 0 ? `, ${figure(rows.skipped)} left out by the layout` : '';
  if (rows.read + rows.skipped > 0) addDetail(summary, 'Rows', `${figure(rows.read)} read${skipped}`);
}
