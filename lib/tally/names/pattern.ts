import { remembering } from '../list.ts';
import { fold } from './fold.ts';

/** Longer text is prose, and matching it against many wildcards could take long. */
const LONGEST = 500;

/** Text from a layout, matched as names are. `*` is any text, `?` any one character, and `\` makes either literal. */
export class Pattern {
  readonly wild: boolean;
  readonly #expression: RegExp;
  readonly matches = remembering((text) => this.#expression.test(fold(text.slice(0, LONGEST))));

  constructor(source: string) {
    const tokens = fold(source).match(/\\[*?>#\\]|\*+|./gsu) ?? [];
    this.wild = tokens.some((token) => token.startsWith('*') || token === '?');
    const parts = tokens.map((token) => {
      if (token.startsWith('*')) return '(.*)';
      return token === '?' ? '.' : token.replace(/^\\(?=.)/, '').replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
    });
    this.#expression = new RegExp(`^${parts.join('')}$`, 'su');
  }

  /** What each `*` stood for, folded. */
  captures(text: string): string[] {
    return this.#expression.exec(fold(text.slice(0, LONGEST)))?.slice(1) ?? [];
  }
}
