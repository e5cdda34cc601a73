import { find, type FindOptions } from '#src/index';
import { lastRowOf, pairOf, withoutSimd } from '#src/kernel/index';
import { Space } from '#src/sequence/space';
import { cycles, noise } from './data';
import { fastest, table, timeRatio } from './measure';

const TOTAL = 200_000;

/** A walk that never rests and stays within the pattern's range. */
function walk(length: number): number[] {
  let level = 0;
  return noise(1, length)[0].map((step) => (level += 0.35 * (step - 0.5) - 0.005 * level));
}

/** Ten cycles, with a long rest at the pattern's last level after each. Warpings linger there. */
function resting(length: number): number[] {
  const last = cycles(1, length)[0][length - 1];
  return cycles(10, length, 1, 2).flatMap((cycle) => [...cycle, ...Array<number>(TOTAL / 10 - length).fill(last)]);
}

export function finding(): void {
  const row = table(
    'Ten hits in 200,000 points, in ns a cell',
    ...['Pattern', 'Recording', 'find', 'Times a whole table of dtw', 'Without SIMD', 'normalize: "z"'],
  );
  // `dtw` would skip cells, so the yardstick is its table with none skipped, at a size that stays in the cache.
  const [rows, columns] = cycles(2, 1000).map((points) => Float64Array.from(points));
  const whole = pairOf(new Space('euclidean', 1, 2), rows, columns);
  for (const [length, kind] of [
    [16, 'walk'],
    [50, 'walk'],
    [150, 'walk'],
    [1000, 'walk'],
    [150, 'rests'],
  ] as const) {
    const [pattern] = cycles(1, length);
    const recording = kind === 'walk' ? walk(TOTAL) : resting(length);
    const search = (options?: FindOptions) => () => find(pattern, recording, options);
    const perCell = (work: () => unknown): number => (fastest(work, 1) * 1e6) / (length * TOTAL);
    const tables = Math.ceil((length * TOTAL) / 1e6);
    const base = (): void => {
      for (let count = 0; count < tables; count++) lastRowOf(whole);
    };
    const ratio = (timeRatio(search(), base) * tables * 1e6) / (length * TOTAL);
    row(
      length,
      kind,
      perCell(search()),
      ratio,
      withoutSimd(() => perCell(search())),
      perCell(search({ normalize: 'z' })),
    );
  }
}
