import type { SearchSettings } from '../options/algorithm-settings';

/** About a fiftieth of a second on the kernel. */
const CELLS_BETWEEN_REPORTS = 5e7;

/** Counts a search's work in table cells rather than time, so that where it stops is the same on every machine. */
export class Work {
  cells = 0;
  /** The search keeps this up to date, for progress reports. */
  cost?: number;
  private untilReport = CELLS_BETWEEN_REPORTS;

  constructor(private readonly settings: Pick<SearchSettings, 'budget' | 'onProgress' | 'signal'>) {
    settings.signal?.throwIfAborted();
  }

  get remaining(): number {
    return this.settings.budget - this.cells;
  }

  get exhausted(): boolean {
    return this.remaining <= 0;
  }

  spend(cells: number): void {
    this.cells += cells;
    this.attend(cells);
  }

  /** Reports progress and notices a cancellation. Work that has to be done whatever the budget calls only this. */
  attend(cells: number): void {
    if ((this.untilReport -= cells) > 0) return;
    this.untilReport = CELLS_BETWEEN_REPORTS;
    const { budget, onProgress, signal } = this.settings;
    onProgress?.({ cells: Math.min(this.cells, budget), budget, cost: this.cost });
    signal?.throwIfAborted();
  }

  /** For a search on the side, which has a budget of its own and leaves this one as it is. */
  aside(budget: number): Work {
    const { onProgress, signal } = this.settings;
    const progress = { cells: Math.min(this.cells, this.settings.budget), budget: this.settings.budget };
    return new Work({ budget, signal, onProgress: () => onProgress?.(progress) });
  }
}
