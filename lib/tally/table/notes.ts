import { isNumeric } from '../counts.ts';
import type { Row } from '../sheet.ts';
import type { Tally } from '../tally.ts';

const COMMENT = /^(#\D|\/\/)/;
/** "Source: the commission", or a footnote. */
const LABELLED = /^\*|^\p{L}[^:]*:(\s|$)/u;
/** A whole row in one cell, as when files with different separators are joined. */
const PACKED = /[,;\t|]"?\d+"?([,;\t|]|$)|^\S+( +\d+){2,}$/;

/** Whether a row is plainly for people, whatever its separators have made of it. */
export function isProse({ cells: [first = '', ...rest] }: Row): boolean {
  return COMMENT.test(first) || (LABELLED.test(first) && !rest.some((cell) => /^\d{1,3}$/.test(cell)));
}

/** The text of a row that has nothing else. */
export function loneText({ cells }: Row): string | undefined {
  const [text, ...rest] = cells.filter(Boolean);
  return text === undefined || rest.length > 0 || isNumeric(text) ? undefined : text;
}

/** Passes over a row without figures, and says so. */
export function takeNote(row: Row, tally: Tally): void {
  const texts = row.cells.filter(Boolean);
  const where = { row: row.number, value: texts.join(', ') };
  tally.remark(texts.join(': '), row.number);
  if (COMMENT.test(where.value)) return;
  if (isProse(row) || !PACKED.test(loneText(row) ?? '')) {
    return tally.findings.warn({ code: 'note-row', message: 'this row was taken for a note', ...where });
  }
  const remedy = 'Use the same separator as the header does';
  tally.findings.refuse({ code: 'packed-row', message: 'this row has all its figures in one cell', remedy, ...where });
}
