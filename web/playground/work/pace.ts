/** Lets long work hear of newer requests, and drops it when one has come. */

/** In milliseconds: what may pass before a newer request is heard, and before a draft is worth showing. */
export const PATIENCE = 120;

export class Stale extends Error {}

export class Pace {
  readonly #isStale: () => boolean;
  #heard = performance.now();

  constructor(isStale: () => boolean) {
    this.#isStale = isStale;
  }

  /** Whether it paused. Quick work never does, so a playing input cannot starve it. */
  async breathe(): Promise<boolean> {
    if (performance.now() < this.#heard + PATIENCE) return false;
    await new Promise((resolve) => setTimeout(resolve));
    if (this.#isStale()) throw new Stale();
    this.#heard = performance.now();
    return true;
  }

  /** Works through rows in bands of a length that keeps it listening. Gives the milliseconds of work. */
  async inBands(rows: number, work: (first: number, count: number) => void): Promise<number> {
    let milliseconds = 0;
    for (let row = 0; row < rows;) {
      const affordable = Math.ceil((row * PATIENCE) / 2 / (milliseconds + 0.1));
      const [count, start] = [Math.min(rows - row, Math.max(affordable, 1)), performance.now()];
      work(row, count);
      milliseconds += performance.now() - start;
      row += count;
      if (row < rows) await this.breathe();
    }
    return milliseconds;
  }
}
