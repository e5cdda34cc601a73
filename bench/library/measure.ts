function timeOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The least time of `work` in milliseconds, over at least `runs` runs and half a second, which also warms it up. */
export function fastest(work: () => unknown, runs: number = 3): number {
  let least = Infinity;
  for (let run = 0, end = performance.now() + 500; run < runs || performance.now() < end; run++) {
    least = Math.min(least, timeOf(work));
  }
  return least;
}

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of how long `work` takes as a multiple of `base`. They take turns, so both meet the same load on the host. */
export function timeRatio(work: () => unknown, base: () => unknown): number {
  const ratios: number[] = [];
  for (const end = performance.now() + 1000; ratios.length < 7 || performance.now() < end;)
    ratios.push(timeOf(work) / timeOf(base));
  return median(ratios);
}

export function figure(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** Starts a Markdown table, and gives a function that prints a row of it. */
export function table(title: string, ...columns: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void =>
    console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`);
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}
