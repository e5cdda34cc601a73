/** How far a long search has come. */
export interface Progress {
  /** Table cells worked out so far. */
  cells: number;
  budget: number;
  /** The best so far, once there is one. */
  cost?: number;
}

export interface WorkHooks {
  /** Called now and then during a long search. */
  readonly onProgress?: (progress: Progress) => void;
  /** Looked at as often as `onProgress` is called. Once it is aborted, the search throws its reason. */
  readonly signal?: Pick<AbortSignal, 'throwIfAborted'>;
}

/** About a fiftieth of a second on the kernel. */
const CELLS_BETWEEN_REPORTS = 5e7;

/** Counts a search's work in table cells rather than time, so that where it stops is the same on every machine. */
export class Work {
  cells = 0;
  /** The search keeps this up to date, for progress reports. */
  cost?: number;
  private untilReport = CELLS_BETWEEN_REPORTS;

  constructor(private readonly settings: WorkHooks & { readonly budget: number }) {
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
