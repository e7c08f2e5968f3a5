import { Refusal } from './findings.ts';
import { decode } from './formats/decode.ts';
import { parseJson, plainJson } from './formats/json-tree.ts';

/** A JSON document that a person may have edited, such as a definition. Throws a `Refusal`. */
export function readJson(bytes: Buffer): unknown {
  const { text, guessed } = decode(bytes);
  // There are no names to tell the code page by, and a wrong guess would publish them misspelt.
  if (guessed) {
    const line = text.slice(0, text.search(/\P{ASCII}/u)).split('\n').length;
    const message = `line ${line} has a letter that is not in Unicode, and its code page cannot be told`;
    throw new Refusal({ code: 'unknown-encoding', message, remedy: 'Save the file as UTF-8' });
  }
  return plainJson(parseJson(text));
}
