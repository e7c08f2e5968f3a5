import { remembering } from '../cache.ts';
import { fold } from './fold.ts';

/** Longer text is prose, and matching it against many wildcards could take long. */
const LONGEST = 500;

/** Text from a layout, matched as names are. `*` is any text, `?` any one character, and `\` makes either literal. */
export class Pattern {
  readonly wild: boolean;
  readonly #expression: RegExp;
  /** A text that this matches, with nothing in place of a wildcard that another pattern could spell out. */
  readonly #instance: string;
  readonly matches = remembering((text) => this.#expression.test(fold(text.slice(0, LONGEST))));

  constructor(source: string) {
    const tokens = fold(source).match(/\\[*?>#\\]|\*+|./gsu) ?? [];
    this.wild = tokens.some((token) => token.startsWith('*') || token === '?');
    const parts = tokens.map((token) => {
      if (token.startsWith('*')) return '(.*)';
      return token === '?' ? '.' : token.replace(/^\\(?=.)/, '').replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
    });
    this.#expression = new RegExp(`^${parts.join('')}$`, 'su');
    this.#instance = tokens
      .map((token) => (token.startsWith('*') ? '\0'.repeat(20) : token === '?' ? '\0' : token.replace(/^\\(?=.)/, '')))
      .join('');
  }

  /** Whether the other matches all that this does, and more. */
  isNarrowerThan(other: Pattern): boolean {
    return other.matches(this.#instance) && !this.matches(other.#instance);
  }

  /** What each `*` stood for, folded. */
  captures(text: string): string[] {
    return this.#expression.exec(fold(text.slice(0, LONGEST)))?.slice(1) ?? [];
  }
}
