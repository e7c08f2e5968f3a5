import Papa, { type ParseResult } from 'papaparse';

/**
 * Parses whole lines of CSV. To papaparse a cell is quoted only if a quotation mark is its very first character, so
 * spaces are taken from before a mark that encloses a cell, and put before one that does not.
 */
export function recordParser(separator: string): (lines: string) => ParseResult<string[]> {
  // Its fast mode, for text without quotation marks, is the slower on a large table of short cells.
  const parse = (lines: string): ParseResult<string[]> =>
    Papa.parse(lines, { delimiter: separator, fastMode: false, newline: '\n' });
  if (separator === ' ') return parse;

  const edge = `\\n\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  // A doubled mark before a word is text within a quoted cell, which keeps its spaces.
  const padding = new RegExp(`(^|[${edge}]) +(?="(?!"[^" ${edge}]))`, 'g');
  // As in: "Sunny" School
  const quotedWord = new RegExp(`(^|[${edge}])(?="[^"${edge}]+" *[^"\\s${edge}])`, 'g');
  return (lines) => {
    const unpadded = lines.includes(' "') ? lines.replace(padding, '$1') : lines;
    const result = parse(unpadded);
    return result.errors.some(({ code }) => code === 'InvalidQuotes')
      ? parse(unpadded.replace(quotedWord, '$1 '))
      : result;
  };
}
