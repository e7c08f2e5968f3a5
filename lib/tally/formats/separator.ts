import { parse } from 'csv-parse/sync';
import { isNumeric } from '../counts.ts';
import { best } from '../list.ts';
import type { Vocabulary } from '../names/vocabulary.ts';

const SEPARATORS = ['\t', ';', ',', '|'];

/** The first lines, cut at a separator. Each stands alone, so that a stray quote in a title spoils only itself. */
function cut(lines: string[], delimiter: string): string[][] {
  return lines.map((line) => {
    if (!line.includes('"')) return line.split(delimiter);
    try {
      return parse(line, { delimiter, relax_quotes: true })[0] ?? [];
    } catch {
      return line.replaceAll('"', '').split(delimiter);
    }
  });
}

function usualWidth(rows: string[][]): number {
  const widths = rows.map((cells) => cells.length);
  return best(new Set(widths), (width) => widths.filter((other) => other === width).length * Math.min(width, 3)) ?? 1;
}

/**
 * The separator that brings out the most known names in one row; or, with nothing known, the most numbers.
 * Counting separators would not do: `North;1,234;2,345` has as many commas as semicolons.
 */
export function findSeparator(text: string, vocabulary: Vocabulary): { separator: string; width: number } {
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
  return { separator: chosen?.separator ?? ',', width: usualWidth(chosen?.rows ?? []) };
}
