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

interface Props {
  title: string;
  error: unknown;
  /** What to do if no answer came. */
  advice?: string;
}

function causeOf({ error, advice = 'Try again.' }: Props): string {
  // These are how fetch reports a dead network, a timeout, and a file that has changed since it was chosen.
  if (error instanceof TypeError || error instanceof DOMException) return `No answer came. ${advice}`;
  return error instanceof Error ? sentence(error.message) : String(error);
}

/** Why something that was asked for did not happen, if it did not. */
export function Failure(props: Props): VNode | null {
  const { title, error } = props;
  if (error === undefined) return null;
  const problems = error instanceof Refusal ? error.problem.problems : undefined;
  return (
    <Notice tone="bad" title={title}>
      {problems?.length ? <Problems problems={problems} tone="bad" /> : causeOf(props)}
    </Notice>
  );
}
