import type { Opener } from '../sheet.ts';
import { csvRows } from './csv-rows.ts';
import { findSeparator } from './separator.ts';
import { openText } from './text.ts';

export const openCsv: Opener = (bytes, vocabulary) => {
  const { text: raw, details, guessedEncoding } = openText(bytes, vocabulary);
  // DOS programs end a file with Ctrl-Z.
  const text = raw.replace(/\r\n?/g, '\n').replace(/\cZ\s*$/, '');
  const separator = findSeparator(text, vocabulary);
  const rows = csvRows(text.replace(/^"?sep=.*/i, ''), separator);
  return {
    sheets: [{ delimited: true, separator, endsMidLine: !text.endsWith('\n'), rows }],
    details: [...details, { label: 'Separator', value: separator === '\t' ? 'tab' : separator }],
    guessedEncoding,
  };
};
