import type { VNode } from 'preact';
import type { Problem } from '../../lib/api/types.ts';
import { Refusal } from '../common/api.ts';
import { Notice, type Tone } from '../common/notice.tsx';

const sentence = (text: string): string => text.replace(/[^.?!]$/, '$&.');

function whereIs({ row, column, value }: Problem): string {
  const parts = [row && `Row ${row}`, column && `column “${column}”`, value && value !== column && `value “${value}”`];
  return parts.filter(Boolean).join(', ');
}

/** Where, what, and what to do. */
export function Problems({ problems, tone }: { problems: readonly Problem[]; tone: Tone }): VNode | null {
  if (problems.length === 0) return null;
  return (
    <ul class={`problems ${tone}`}>
      {problems.map((problem) => (
        <li>
          {whereIs(problem) && <b>{whereIs(problem)}: </b>}
          {sentence(problem.message)} {problem.remedy && sentence(problem.remedy)}
        </li>
      ))}
    </ul>
  );
}

function causeOf(error: unknown): string {
  // These are how fetch reports a dead network, a timeout, and a file that has changed since it was chosen.
  if (error instanceof TypeError || error instanceof DOMException) {
    return 'The server could not be reached, or the file has changed since you chose it.';
  }
  return error instanceof Error ? sentence(error.message) : String(error);
}

/** Why something that was asked for did not happen, if it did not. */
export function Failure({ title, error }: { title: string; error: unknown }): VNode | null {
  if (error === undefined) return null;
  const problems = error instanceof Refusal ? error.problem.problems : undefined;
  return (
    <Notice tone="bad" title={title}>
      {problems?.length ? <Problems problems={problems} tone="bad" /> : causeOf(error)}
    </Notice>
  );
}
