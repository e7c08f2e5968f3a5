import { isNumeric } from '../counts.ts';
import { best } from '../list.ts';
import type { Vocabulary } from '../names/vocabulary.ts';
import { recordParser } from './csv-records.ts';

const SEPARATORS = ['\t', ';', ',', '|'];

/** The first lines, cut at a separator. Each stands alone, so that a stray quote in a title spoils only itself. */
function cut(lines: string[], separator: string): string[][] {
  const parse = recordParser(separator);
  return lines.map((line) => {
    const parsed = parse(`${line}\n`);
    return (parsed.errors.length > 0 ? parse(line.replaceAll('"', '')) : parsed).data[0] ?? [];
  });
}

/**
 * The separator that brings out the most known names in one row; or, with nothing known, the most numbers.
 * Counting separators would not do: `North;1,234;2,345` has as many commas as semicolons.
 */
export function findSeparator(text: string, vocabulary: Vocabulary): string {
  const sample = text.slice(0, 32_768);
  const lines = sample.split('\n').filter(Boolean).slice(0, 60);
  const stated = /^"?sep=(.)/i.exec(sample)?.[1];
  const candidates = stated
    ? [stated]
    : [...new Set([...vocabulary.layouts.flatMap((layout) => layout.separator ?? []), ...SEPARATORS])];
  const options = candidates
    .filter((separator) => separator !== '"' && sample.includes(separator))
    .map((separator) => ({ separator, rows: cut(lines, separator) }));
  const score = ({ rows }: { rows: string[][] }): number => {
    const split = rows.filter((cells) => cells.length > 1).map((cells) => cells.map((cell) => cell.trim()));
    const known = split.map((cells) => cells.filter((cell) => !isNumeric(cell) && vocabulary.knows(cell)).length);
    return Math.max(0, ...known) + split.filter((cells) => cells.some(isNumeric)).length / (rows.length + 1);
  };
  const chosen = options.length > 1 ? best(options, score) : options[0];
  return chosen?.separator ?? ',';
}
