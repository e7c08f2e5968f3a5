import { Failure } from '../../failure.ts';
import { plain } from '../../print/plain.ts';

/** Seats from some of the files would look like a result, so one file that is not counted stops them all. */
export function notCounted(files: readonly { name: string; held: boolean }[]): Failure {
  const lines = files.map(({ name, held }) =>
    held
      ? `${name} would be held for a reviewer. If its figures are right, add --approve.`
      : `${name} was refused. Nothing in this file was counted.`,
  );
  return new Failure([...lines.map(plain), 'No seats were allocated.'].join('\n'));
}
