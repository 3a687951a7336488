const FIRST_SLOTS = 64;
/** Two keys and a value. */
const WIDTH = 3;

/** A map from two numbers to a third. The first key is never 0. A Map needs an object or a string for each entry. */
export class PairTable {
  private cells = new Int32Array(FIRST_SLOTS * WIDTH);
  private mask = FIRST_SLOTS - 1;
  private size = 0;

  /** -1 when there is none. */
  get(first: number, second: number): number {
    const at = this.placeOf(first, second);
    return this.cells[at] === 0 ? -1 : (this.cells[at + 2] as number);
  }

  /** The pair must be new. */
  add(first: number, second: number, value: number): void {
    if (++this.size * 2 > this.mask) this.grow();
    this.write(first, second, value);
  }

  private write(first: number, second: number, value: number): void {
    const { cells } = this;
    const at = this.placeOf(first, second);
    cells[at] = first;
    cells[at + 1] = second;
    cells[at + 2] = value;
  }

  private placeOf(first: number, second: number): number {
    const { cells, mask } = this;
    const hash = Math.imul(Math.imul(first, 0x2c1b3c6d) + second, 0x297a2d39);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * WIDTH;
      if (cells[at] === 0 || (cells[at] === first && cells[at + 1] === second)) return at;
    }
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 4);
    this.mask = this.cells.length / WIDTH - 1;
    for (let at = 0; at < old.length; at += WIDTH) {
      if (old[at] !== 0) this.write(old[at] as number, old[at + 1] as number, old[at + 2] as number);
    }
  }
}
