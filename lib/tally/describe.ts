import type { Problem } from '../election/problem.ts';

const sentence = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

/** One line that says where, what, and what to do. */
export function describeProblem(fileName: string, { row, column, value, message, remedy }: Problem): string {
  const place = [fileName];
  if (row !== undefined) place.push(`row ${row}`);
  if (column) place.push(`column "${column}"`);
  if (value && value !== column) place.push(`value "${value}"`);
  return `${place.join(', ')}: ${sentence(message)}${remedy ? ` ${sentence(remedy)}` : ''}`;
}
