/** The least time of `work` in milliseconds, over at least `runs` runs and half a second, which also warms it up. */
export function fastest(work: () => unknown, runs: number = 3): number {
  let least = Infinity;
  for (let run = 0, end = performance.now() + 500; run < runs || performance.now() < end; run++) {
    const start = performance.now();
    work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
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
