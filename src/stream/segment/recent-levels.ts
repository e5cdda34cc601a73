const KEPT_READINGS = 250;
const KEPT_SPANS = 20;

/** At most what one trace holds. */
export const RECENT_LEVELS_BYTES = 2 * KEPT_READINGS * 16;

/** A topic's recent readings, also those outside any segment, for the user to choose a threshold by. */
export class RecentLevels {
  readonly times: number[] = [];
  readonly levels: number[] = [];
  /** The start and end of the last few segments. */
  readonly spans: [start: number, end: number][] = [];

  add(time: number, level: number): void {
    if (Number.isNaN(level)) return;
    const { times, levels } = this;
    const stale = time < times[0] ? times.length : times.length === 2 * KEPT_READINGS ? KEPT_READINGS : 0;
    if (stale > 0) for (const list of [times, levels]) list.splice(0, stale);
    times.push(Math.max(time, times.at(-1) ?? time));
    levels.push(level);
  }

  /** The times of what follows have nothing to do with those before. */
  restart(): void {
    this.times.length = this.levels.length = 0;
  }

  mark(start: number, end: number): void {
    if (this.spans.push([start, end]) > KEPT_SPANS) this.spans.shift();
  }
}
