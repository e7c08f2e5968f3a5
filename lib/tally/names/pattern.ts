import { cached } from '../list.ts';
import { fold } from './fold.ts';

/** Longer text is prose, and matching it against many wildcards could take long. */
const LONGEST = 500;

/** Text from a layout, matched as names are. `*` is any text, `?` any one character, and `\` makes either literal. */
export class Pattern {
  readonly wild: boolean;
  readonly #expression: RegExp;
  readonly #seen = new Map<string, boolean>();

  constructor(source: string) {
    const tokens = fold(source).match(/\\[*?>#\\]|\*+|./gsu) ?? [];
    this.wild = tokens.some((token) => token.startsWith('*') || token === '?');
    const parts = tokens.map((token) => {
      if (token.startsWith('*')) return '(.*)';
      return token === '?' ? '.' : token.replace(/^\\(?=.)/, '').replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
    });
    this.#expression = new RegExp(`^${parts.join('')}$`, 'su');
  }

  matches(text: string): boolean {
    // A filter meets the same few values in row after row.
    if (this.#seen.size > 1_000) this.#seen.clear();
    return cached(this.#seen, text, () => this.#expression.test(fold(text.slice(0, LONGEST))));
  }

  /** What each `*` stood for, folded. */
  captures(text: string): string[] {
    return this.#expression.exec(fold(text.slice(0, LONGEST)))?.slice(1) ?? [];
  }
}
