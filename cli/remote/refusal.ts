import type { Problem } from '../../lib/election/problem.ts';
import { describeProblem } from '../../lib/tally/describe.ts';
import { Failure } from '../failure.ts';
import { plain } from '../print/plain.ts';

/** A line for each of the stack's reasons. In a request, a problem's place is a field and not a column. */
export function refusal(problems: readonly Problem[]): Failure {
  const line = ({ column, ...problem }: Problem): string =>
    plain(describeProblem(column ? `Refused, at ${column}` : 'Refused', problem));
  return new Failure(problems.map(line).join('\n'));
}
