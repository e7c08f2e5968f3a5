import { Refusal } from './findings.ts';
import { figure } from './wording.ts';

/** Limits something of which a small file can stand for a great deal, before the time or memory is spent. */
export class Budget {
  readonly #limit: number;
  readonly #things: string;
  #spent = 0;

  constructor(limit: number, things: string) {
    this.#limit = limit;
    this.#things = things;
  }

  spend(amount = 1): void {
    if ((this.#spent += amount) <= this.#limit) return;
    const message = `the file has more than the limit of ${figure(this.#limit)} ${this.#things}`;
    throw new Refusal({ code: 'too-large', message, remedy: 'Send its units in several files' });
  }
}
