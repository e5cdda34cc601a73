/** Two sources show at once in a short table. In a long stream, a few such rows may be chance. */
const REPEATS = { early: 1, later: 10 };
const EARLY_ROWS = 50;
/** What was seen this many rows ago counts for nothing. */
const LONGEST_LULL = 20;
const MOST_PAIRS = 200;

/** Whatever a field is called, it names sources if the same two values keep telling rows of one time apart. */
export class TwinRows {
  private rows = 0;
  private lastTwin = 0;
  private repeats = 0;
  private isRuledOut = false;
  private readonly pairs = new Set<string>();
  private last?: { stamp: unknown; value: string };

  /** The value of the row before, once it is sure that this row is another source's. */
  see(stamp: unknown, value: string): string | undefined {
    if (this.isRuledOut) return undefined;
    const { last, pairs } = this;
    this.last = { stamp, value };
    this.rows++;
    if (stamp === undefined || !last || last.stamp !== stamp) return undefined;
    this.isRuledOut = last.value === value || pairs.size > MOST_PAIRS;
    if (this.rows - this.lastTwin > LONGEST_LULL) this.repeats = 0;
    this.lastTwin = this.rows;
    const pair = JSON.stringify([last.value, value].sort());
    if (pairs.has(pair)) this.repeats++;
    pairs.add(pair);
    return this.repeats >= (this.rows <= EARLY_ROWS ? REPEATS.early : REPEATS.later) ? last.value : undefined;
  }
}
