import type { SearchSettings } from './settings';

/** About a fiftieth of a second on the kernel. */
const CELLS_BETWEEN_REPORTS = 5e7;

/** Counts a search's work in table cells rather than time, so that where it stops is the same on every machine. */
export class Work {
  cells = 0;
  /** The search keeps these up to date, for progress reports. */
  cost?: number;
  lowerBound?: number;
  private nextReport = CELLS_BETWEEN_REPORTS;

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
    if (this.cells < this.nextReport) return;
    this.nextReport = this.cells + CELLS_BETWEEN_REPORTS;
    const { budget, onProgress, signal } = this.settings;
    onProgress?.({ cells: this.cells, budget, cost: this.cost, lowerBound: this.lowerBound });
    signal?.throwIfAborted();
  }
}
