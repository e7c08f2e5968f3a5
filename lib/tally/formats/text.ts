import { Refusal } from '../findings.ts';
import type { Vocabulary } from '../names/vocabulary.ts';
import type { OpenFile } from '../sheet.ts';
import { decode } from './decode.ts';

/** A tally's text, and what a summary says of its encoding. */
export function openText(bytes: Buffer, vocabulary: Vocabulary): { text: string } & Omit<OpenFile, 'sheets'> {
  const inProlog = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const { text, encoding, guessed } = decode(bytes, {
    declared: [inProlog, ...vocabulary.layouts.map((layout) => layout.encoding)],
    expects: (cell) => vocabulary.knows(cell) || vocabulary.isRosterUnit(cell),
  });
  if (text.includes('\0')) {
    throw new Refusal({
      code: 'unknown-format',
      message: 'this file is damaged, or is neither text nor a workbook',
      remedy: 'Send CSV, xlsx, JSON or EML 510',
    });
  }
  return { text, details: [{ label: 'Encoding', value: encoding }], guessedEncoding: guessed ? encoding : undefined };
}
