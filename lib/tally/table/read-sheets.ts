import { isNumeric } from '../counts.ts';
import { type Findings, Refusal } from '../findings.ts';
import type { Sheet } from '../sheet.ts';
import { addDetail, describePlan } from '../summary.ts';
import type { Tally } from '../tally.ts';
import { figure, quote, some } from '../wording.ts';
import { type Choice, choosePlan } from './choose-plan.ts';
import { peek } from './peek.ts';
import { lackOf } from './plan.ts';
import { readTable } from './read-table.ts';
import { holdsVotes } from './role.ts';

const HEADER_REMEDY = 'Head the columns district, unit, party and votes, or describe the file in a layout';

const hasVotes = ({ plan }: Choice): boolean => !!plan?.columns.some(({ role }) => holdsVotes(role));
const isNamed = ({ plan }: Choice): boolean => plan?.layout?.sheet !== undefined;
const isReadable = (choice: Choice): boolean =>
  !!choice.plan && (!!choice.plan.layout || hasVotes(choice)) && !lackOf(choice.plan);

/** The sheets that a layout names; or else all that hold a tally; or else the likeliest, to say what it lacks. */
function sheetsToRead(choices: Choice[], findings: Findings): Choice[] {
  if (choices.some(isNamed) && choices[0]?.sheet.name !== undefined) return choices.filter(isNamed);
  const chosen = choices.filter((choice) => choice.sheet.name === undefined || isReadable(choice));
  if (chosen.length === 0)
    return [choices.find(hasVotes) ?? choices.find(({ plan }) => plan) ?? choices[0]].flatMap((choice) => choice ?? []);

  const passed = choices.filter(
    (choice) => !chosen.includes(choice) && choice.sheet.head.some(({ cells }) => cells.some(isNumeric)),
  );
  const problem = {
    code: 'unread-sheet',
    message: `these sheets hold numbers and were not read: ${some(passed.map(({ sheet }) => sheet.name ?? ''))}`,
    remedy:
      'If they are part of the tally, give them its header and name their district. If not, name the right sheet in a layout',
  };
  // With a sheet for each district, one that cannot be read is most likely a district that would go missing.
  const bySheet = chosen.some(
    ({ plan, sheet }) => !plan?.keys.district && plan?.lexicon.district(sheet.name ?? '').length,
  );
  if (bySheet && passed.some(hasVotes)) findings.doubt(problem);
  else if (passed.length > 0) findings.warn(problem);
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

/** Reads those sheets of a file that hold its tally. */
export async function readSheets(sheets: Sheet[], tally: Tally): Promise<void> {
  const { definition, findings, summary } = tally;
  const choices: Choice[] = [];
  for (const sheet of sheets) {
    const peeked = await peek(sheet);
    if (peeked.head.length > 0) choices.push(choosePlan(peeked, definition));
  }
  if (choices.length === 0)
    throw new Refusal({ code: 'empty-file', message: 'the file is empty', remedy: 'Save it again with its votes' });

  const rows = { read: 0, skipped: 0 };
  const sheetOf = new Map<string, string>();
  for (const choice of sheetsToRead(choices, findings)) {
    const { plan, sheet, misfits } = choice;
    findings.sheet = choices.length > 1 ? sheet.name : undefined;
    if (plan) describePlan(summary, plan, definition);
    if (plan && !lackOf(plan)) {
      const { read, skipped, districts } = await readTable(plan, tally);
      rows.read += read;
      rows.skipped += skipped;
      const shared = districts.find((district) => sheetOf.has(district));
      if (shared !== undefined && sheet.name !== undefined && !isNamed(choice)) {
        findings.explain({
          code: 'several-sheets',
          message: `district ${quote(shared)} is also on sheet ${quote(sheetOf.get(shared) ?? '')}`,
          remedy: 'Send one of the sheets, or say in a layout which to read',
        });
      }
      for (const district of districts) sheetOf.set(district, sheet.name ?? '');
    } else explainUnreadable(choice, findings);
    const remedy = 'If the file is meant to be read by it, mend the one or the other';
    for (const problem of misfits.map((message) => ({ code: 'layout-misfit', message, remedy }))) {
      if (findings.refused) findings.explain(problem);
      else findings.warn(problem);
    }
  }
  findings.sheet = undefined;
  addDetail(
    summary,
    'Rows',
    `${figure(rows.read)} read${rows.skipped > 0 ? `, ${figure(rows.skipped)} left out by the layout` : ''}`,
  );
}
