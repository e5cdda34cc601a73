import type { SnapshotWriter } from '../../snapshot';
import type { Cycle } from './cycle';

export const CYCLE_PREFIX = 'cycle ';
/** However old they are, a programme keeps this many sound cycles, so that a rare one is not forgotten. */
const KEPT_OF_A_PROGRAMME = 8;

/** One topic's past cycles, the oldest first. Each is a snapshot of its own. */
export class History {
  cycles: readonly Cycle[] = [];

  constructor(
    private readonly topic: string,
    readonly size: number,
    private readonly writer: SnapshotWriter,
  ) {}

  find(number: number): Cycle | undefined {
    return this.cycles.find(({ cycle }) => cycle === number);
  }

  /** Adds the cycle, or replaces the one of its number. */
  put(cycle: Cycle): void {
    const { topic } = this;
    this.restore(cycle);
    this.writer.put(this.nameOf(cycle), () => ({ topic, cycle }));
    while (this.cycles.length > this.size) this.remove(this.leastNeeded());
  }

  remove(cycle: Cycle): void {
    this.cycles = this.cycles.filter((other) => other.cycle !== cycle.cycle);
    this.writer.remove(this.nameOf(cycle));
  }

  restore(cycle: Cycle): void {
    const others = this.cycles.filter((other) => other.cycle !== cycle.cycle);
    this.cycles = others.toSpliced(others.findLastIndex((other) => other.cycle < cycle.cycle) + 1, 0, cycle);
  }

  private nameOf({ cycle }: Cycle): string {
    return `${CYCLE_PREFIX}${cycle} ${this.topic}`;
  }

  private leastNeeded(): Cycle {
    const isSound = ({ verdict, mark, programme }: Cycle): boolean =>
      programme !== null && (mark ? mark === 'sound' : verdict !== 'unusual' && verdict !== 'new');
    const counts = new Map<number | null, number>();
    for (const cycle of this.cycles.filter(isSound))
      counts.set(cycle.programme, (counts.get(cycle.programme) ?? 0) + 1);
    const kept = Math.min(KEPT_OF_A_PROGRAMME, Math.floor((0.8 * this.size) / counts.size));
    // The newest always stays.
    const byAge = this.cycles.toSorted((a, b) => a.start - b.start).slice(0, -1);
    return byAge.find((cycle) => !isSound(cycle) || (counts.get(cycle.programme) ?? 0) > kept) ?? byAge[0];
  }
}
