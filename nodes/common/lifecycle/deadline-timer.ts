const LONGEST_TIMER_MS = 60_000;
const SHORTEST_PAUSE_MS = 100;

/** One timer for all of a node's deadlines. `ring` does what is due, and returns the next deadline. */
export class DeadlineTimer {
  private timer?: NodeJS.Timeout;
  private deadline = Infinity;

  /** `now` is the clock that the deadlines are times of. */
  constructor(
    private readonly ring: () => number,
    private readonly now = (): number => Date.now(),
  ) {}

  /** Keeps an earlier deadline. */
  setFor(deadline: number, soonestMs = 0): void {
    if (deadline >= this.deadline) return;
    clearTimeout(this.timer);
    this.deadline = deadline;
    // Timers do not follow a clock that is set, as a Raspberry Pi's is soon after it boots, so no wait is long.
    const wait = Math.min(Math.max(deadline - this.now(), soonestMs), LONGEST_TIMER_MS);
    this.timer = setTimeout(() => {
      this.deadline = Infinity;
      this.setFor(this.ring(), SHORTEST_PAUSE_MS);
    }, wait);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.deadline = -Infinity;
  }
}
