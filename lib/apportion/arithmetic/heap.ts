/** A binary heap that gives up its items in the order that `Array.prototype.sort` would put them. */
export class Heap<Item extends object> {
  readonly #items: Item[] = [];
  readonly #order: (a: Item, b: Item) => number;

  constructor(order: (a: Item, b: Item) => number) {
    this.#order = order;
  }

  push(item: Item): void {
    let place = this.#items.length;
    while (place > 0) {
      const above = (place - 1) >> 1;
      const parent = this.#items[above];
      if (parent === undefined || this.#order(parent, item) <= 0) break;
      this.#items[place] = parent;
      place = above;
    }
    this.#items[place] = item;
  }

  /** Removes and returns the first item, if there is one and it passes the test. */
  popIf(passes: (item: Item) => boolean): Item | undefined {
    const first = this.#items[0];
    return first !== undefined && passes(first) ? this.pop() : undefined;
  }

  pop(): Item | undefined {
    const first = this.#items[0];
    const last = this.#items.pop();
    if (last !== undefined && this.#items.length > 0) this.#sink(last);
    return first;
  }

  #sink(item: Item): void {
    let place = 0;
    for (;;) {
      const left = this.#items[2 * place + 1];
      if (left === undefined) break;
      const right = this.#items[2 * place + 2];
      const child = right !== undefined && this.#order(right, left) < 0 ? right : left;
      if (this.#order(item, child) <= 0) break;
      this.#items[place] = child;
      place = 2 * place + (child === left ? 1 : 2);
    }
    this.#items[place] = item;
  }
}
