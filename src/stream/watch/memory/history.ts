import { InputError } from '../../../base/errors';
import { sum } from '../../../base/sum';
import type { SnapshotWriter } from '../../snapshot';
import type { Cycle } from './cycle';
import { HistoryPage, pageNumberOf } from './history-page';
import type { Kind } from './kinds';

export const HISTORY_PREFIX = 'history ';
/** However old they are, a programme keeps this many sound cycles, so that a rare one is not forgotten. */
const KEPT_OF_A_PROGRAMME = 8;

const isSound = ({ verdict, mark, programme }: Cycle): boolean =>
  programme !== null && (mark ? mark === 'sound' : verdict !== 'unusual' && verdict !== 'new');

/** Of cycles that are sorted by their start. The newest always stays. */
function leastNeeded(byAge: readonly Cycle[], size: number): number {
  const counts = new Map<number | null, number>();
  for (const { programme } of byAge.filter(isSound)) counts.set(programme, (counts.get(programme) ?? 0) + 1);
  const kept = Math.min(KEPT_OF_A_PROGRAMME, Math.floor((0.8 * size) / counts.size));
  const isSpare = (cycle: Cycle): boolean => !isSound(cycle) || (counts.get(cycle.programme) ?? 0) > kept;
  return Math.max(byAge.slice(0, -1).findIndex(isSpare), 0);
}

/** One topic's past cycles. Each page of them is a snapshot of its own. */
export class History {
  private pages: readonly HistoryPage[] = [];

  constructor(
    private readonly topic: string,
    readonly size: number,
    private readonly writer: SnapshotWriter,
  ) {}

  /** In the order of their numbers. They are unpacked for this, so ask once. */
  get cycles(): Cycle[] {
    return this.pages.flatMap(({ cycles }) => cycles);
  }

  get count(): number {
    return sum(this.pages.map(({ count }) => count));
  }

  /** The highest number of a cycle, or 0. */
  get latest(): number {
    return this.pages.at(-1)?.latest ?? 0;
  }

  get latestKind(): Kind | undefined {
    return this.pages.at(-1)?.latestKind;
  }

  find(number: number): Cycle | undefined {
    return this.page(pageNumberOf(number))?.cycles.find(({ cycle }) => cycle === number);
  }

  /** Adds the cycles, or replaces those of their numbers. */
  put(cycles: readonly Cycle[]): void {
    this.change(new Map(cycles.map((cycle) => [cycle.cycle, cycle])));
    if (this.count <= this.size) return;
    const byAge = this.cycles.sort((a, b) => a.start - b.start);
    const spare: Cycle[] = [];
    while (byAge.length > this.size) spare.push(...byAge.splice(leastNeeded(byAge, this.size), 1));
    this.remove(spare);
  }

  remove(cycles: readonly Cycle[]): void {
    this.change(new Map(cycles.map(({ cycle }) => [cycle, undefined])));
  }

  /** Throws an InputError if the snapshot is damaged. */
  restore(name: string, data: unknown): void {
    const page = HistoryPage.read(data);
    if (name !== this.nameOf(page.number)) throw new InputError('Its name is not valid.');
    this.place(page.number, page);
  }

  /** By the cycle's number. `undefined` removes it. */
  private change(changes: ReadonlyMap<number, Cycle | undefined>): void {
    for (const number of new Set([...changes.keys()].map(pageNumberOf))) {
      const kept = this.page(number)?.cycles.filter(({ cycle }) => !changes.has(cycle)) ?? [];
      const added = [...changes].flatMap(([key, cycle]) => (cycle && pageNumberOf(key) === number ? cycle : []));
      const cycles = [...kept, ...added].sort((a, b) => a.cycle - b.cycle);
      const page = cycles.length > 0 ? new HistoryPage(cycles) : undefined;
      this.place(number, page);
      if (page) this.writer.put(this.nameOf(number), () => page.packed);
      else this.writer.remove(this.nameOf(number));
    }
  }

  private page(number: number): HistoryPage | undefined {
    return this.pages.find((page) => page.number === number);
  }

  private place(number: number, page: HistoryPage | undefined): void {
    const others = this.pages.filter((other) => other.number !== number);
    this.pages = others.concat(page ?? []).sort((a, b) => a.number - b.number);
  }

  private nameOf(page: number): string {
    return `${HISTORY_PREFIX}${page} ${this.topic}`;
  }
}
