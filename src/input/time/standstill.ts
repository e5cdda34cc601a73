const LONGEST_STANDSTILL = 300_000;

/** Finds out that a live source's date is that of something else, such as its last boot: it stays while the values change. */
export class Standstill {
  isFound = false;
  private time = NaN;
  private value: unknown;
  private since = 0;

  constructor(private readonly now: () => number) {}

  /** The time, or NaN from the moment that it is known to be no reading's. */
  check(time: number, value: unknown): number {
    if (time !== this.time) [this.time, this.value, this.since] = [time, value, this.now()];
    else if (value !== this.value && !Number.isNaN(value))
      this.isFound ||= this.now() - this.since > LONGEST_STANDSTILL;
    return this.isFound ? NaN : time;
  }
}
