/** Choices that are the same on every run with one seed. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to, and without, 1. */
  next(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.next() * items.length)] as Item;
  }

  /** With three decimals, so that it reads back from text as it is. */
  between(low: number, high: number): number {
    return Number((low + this.next() * (high - low)).toFixed(3));
  }
}
