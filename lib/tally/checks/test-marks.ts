import type { Problem } from '../../election/problem.ts';

const MARK = new RegExp(
  [
    // "TEST", "*** Test ***", "North – test", "Status: test"; but not "Test Valley".
    String.raw`(^|[^\p{L}\s\d]|\b(is|only|just) a )\s*(test|testing)\s*($|[^\p{L}\s\d])`,
    String.raw`\b(test|dummy)[\s-]?(data|daten|file|run|only|upload|results?|figures|tally|transmission|election)\b`,
    String.raw`\b(rehearsal|dry run|for testing)\b`,
  ].join('|'),
  'iu',
);
const DENIAL = /\b(not|no|non)[\s-]+(an? )?(test|rehearsal)|\b(test|rehearsal)\W+(false|no|0)\b/i;

/** Whether a title or a comment plainly says that its file is a test. The election's own name says no such thing. */
export function saysTest(text: string, electionName: string): boolean {
  if (!/test|dummy|rehearsal|dry run/i.test(text)) return false;
  const name = electionName.toLowerCase();
  const start = text.slice(0, 2_000).toLowerCase();
  const rest = name.length > 'test'.length ? start.replaceAll(name, 'x') : start;
  return MARK.test(rest) && !DENIAL.test(rest);
}

export function testFile(where: Pick<Problem, 'row' | 'column' | 'value'> = {}): Problem {
  return {
    code: 'test-file',
    message: 'this file is marked as a test, and the election is live',
    remedy: 'Send it to a rehearsal. If the figures are real, remove the mark',
    ...where,
  };
}
