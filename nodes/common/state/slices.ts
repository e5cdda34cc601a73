const SLICE_MS = 3;

/** Spreads long work over turns of the event loop: `if (slices.isSpent) await slices.next()`. */
export class Slices {
  private start = performance.now();

  get isSpent(): boolean {
    return performance.now() - this.start >= SLICE_MS;
  }

  async next(): Promise<void> {
    await new Promise(setImmediate);
    this.start = performance.now();
  }
}
