import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { Refusal } from '../findings.ts';
import { best } from '../list.ts';

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const CODE_PAGES = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...[15, 2, 4, 5, 7, 13, 16].map((part) => `iso-8859-${part}`),
  ...['cp850', 'cp437', 'cp852', 'cp865', 'cp866', 'macintosh', 'maccenteuro', 'koi8-r', 'koi8-u'],
  ...['shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr', 'utf-8'],
];

export interface Decoded {
  text: string;
  encoding: string;
  /** Another code page fits as well, and gives other text. */
  guessed: boolean;
}

export interface DecodingHints {
  /** Code pages that the file or a layout declares. */
  declared?: (string | undefined)[];
  /** Whether a piece of text is one that the file is expected to hold. */
  expects?: (text: string) => boolean;
}

/** The form of Unicode that a byte-order mark, or the zero halves of UTF-16, give away. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 2048);
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (!head.includes(0)) return undefined;
  if (zeros(1) > head.length / 16 + 4 * zeros(0)) return 'utf-16le';
  return zeros(0) > head.length / 16 + 4 * zeros(1) ? 'utf-16be' : undefined;
}

/** The distinct cells that have bytes beyond ASCII, a line each: only they can tell code pages apart. */
function tellingCells(bytes: Buffer): Buffer {
  const cells = new Set<string>();
  for (const [cell] of bytes.toString('latin1').matchAll(/[^,;\t\r\n"<>]+/g)) {
    if (cell.length > 400 || !/[\x80-\xff]/.test(cell)) continue;
    for (const piece of [cell, ...cell.split('|')]) cells.add(piece.trim());
    if (cells.size > 2_000) break;
  }
  return Buffer.from([...cells].join('\n'), 'latin1');
}

function chooseCodePage(bytes: Buffer, { declared = [], expects }: DecodingHints): Omit<Decoded, 'text'> {
  const sample = tellingCells(bytes);
  const stated = declared.filter((name) => name !== undefined && iconv.encodingExists(name) && !/^utf/i.test(name));
  const readings = [...new Set([...stated, ...CODE_PAGES])].flatMap((encoding) => {
    if (encoding === undefined) return [];
    const text = iconv.decode(sample, encoding);
    const score = text.split('\n').filter((cell) => /\P{ASCII}/u.test(cell) && expects?.(cell.trim())).length;
    return [{ encoding, text, score: score - (/[\u0080-\u009f\ufffd]/.test(text) ? 0.5 : 0) }];
  });
  const top = Math.max(...readings.map(({ score }) => score));
  const fitting = readings.filter(({ score }) => score === top);
  const [first = { encoding: 'windows-1252', text: '' }] = fitting;
  if (stated.includes(first.encoding) || fitting.every(({ text }) => text === first.text)) {
    return { encoding: first.encoding, guessed: false };
  }
  // Letter frequencies mean nothing in a few words, where the commonest code page is the better guess.
  const opinions = sample.length < 500 ? [] : chardet.analyse(sample);
  const confidence = (encoding: string): number =>
    opinions.find(({ name }) => name.toLowerCase() === encoding)?.confidence ?? 0;
  return { encoding: (best(fitting, ({ encoding }) => confidence(encoding)) ?? first).encoding, guessed: true };
}

/** Bytes to text: Unicode if they are marked or valid as such, else the code page that gives the most known names. */
export function decode(bytes: Buffer, hints: DecodingHints = {}): Decoded {
  const marked = markedEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (marked?.startsWith('utf-16') && bytes.length % 2 === 1) {
    throw new Refusal({ code: 'cut-short', message: 'the file ends in half a character', remedy: 'Send it again' });
  }
  const { encoding, guessed } = marked ? { encoding: marked, guessed: false } : chooseCodePage(bytes, hints);
  const text = encoding === 'utf-8' ? bytes.toString() : iconv.decode(bytes, encoding);
  return { text: text.replace(/^\ufeff+/, ''), encoding, guessed };
}
