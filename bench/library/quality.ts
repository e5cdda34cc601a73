// How near the searches come to the best, and how much of that is proven.
import { average } from '#src/base/sum';
import { cluster, mean, type MeanOptions } from '#src/index';
import { channelCycles, cycles, outlines, washerDays } from './data';
import { fastest, figure, median, table } from './measure';

const EFFORTS = ['fast', 'normal', 'best'] as const;
const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed + 1);
const percentAbove = (cost: number, least: number): number => Math.max(100 * (cost / least - 1), 0);

export function effort(): void {
  const row = table(
    'Milliseconds at each effort, and the cost as a share of normal',
    'Work',
    'Input',
    'maxLength',
    ...EFFORTS,
  );
  for (const [work, search, input, list, maxLength] of [
    ['Mean', mean, '30 × 24', cycles(30, 24), 8],
    ['Mean', mean, '20 × 100', cycles(20, 100), 16],
    ['Mean', mean, '25 × 300', cycles(25, 300), 32],
    ['Mean', mean, '10 × 100, 6 channels', channelCycles(10, 100, 6), 16],
    ['3 clusters', cluster, '30 × 100', cycles(30, 100, 3), 16],
  ] as const) {
    const costAt = (level: MeanOptions['effort'], seed: number = 1): number =>
      search(list, { maxLength, effort: level, seed, proof: 'off' }).cost;
    const usualCost = (level: MeanOptions['effort']): number => average(seeds(5).map((seed) => costAt(level, seed)));
    const cells = EFFORTS.map(
      (level) => `${figure(fastest(() => costAt(level)))} ms, ${figure(usualCost(level) / usualCost('normal'))}`,
    );
    row(work, input, maxLength, ...cells);
  }
}

export function pairs(): void {
  const row = table('Pairs: the time of exact, and percent above it', 'Points', 'maxLength', 'ms', ...EFFORTS);
  for (const [length, maxLength] of [
    [24, 8],
    [50, 8],
    [100, 16],
  ]) {
    const lists = seeds(10).map((seed) => cycles(2, length, 1, seed));
    const solve = (): number[] => lists.map((list) => mean(list, { maxLength, method: 'exact' }).cost);
    const optima = solve();
    const excessAt = (level: MeanOptions['effort']): number =>
      average(
        lists.map((list, at) => percentAbove(mean(list, { maxLength, effort: level, proof: 'off' }).cost, optima[at])),
      );
    row(length, maxLength, fastest(solve) / lists.length, ...EFFORTS.map((level) => excessAt(level).toFixed(2)));
  }
}

export function steadiness(): void {
  const row = table('Percent above the least cost, over 20 seeds at maxLength 8', 'Input', 'Median', 'Worst');
  for (const [input, windows] of [
    ['Outlines, 5 windows of 30 × 400', seeds(5).map((seed) => outlines(30, 400, seed))],
    ['Washer, 3 windows of 4 × 17,000', seeds(3).map((seed) => washerDays(4, seed))],
  ] as const) {
    const excesses = windows.flatMap((list) => {
      const costs = seeds(20).map((seed) => mean(list, { maxLength: 8, seed, proof: 'off' }).cost);
      return costs.map((cost) => percentAbove(cost, Math.min(...costs)));
    });
    row(input, median(excesses).toFixed(2), Math.max(...excesses).toFixed(2));
  }
}

export function ratios(): void {
  const row = table('Proven ratios at maxLength 16', 'Work', 'Input', 'quick', 'tight');
  for (const [work, search, shapes] of [
    ['Mean', mean, 1],
    ['3 clusters', cluster, 3],
  ] as const) {
    for (const length of [16, 24, 100]) {
      const list = cycles(20, length, shapes);
      row(
        work,
        `20 × ${length}`,
        ...(['quick', 'tight'] as const).map((proof) => search(list, { proof }).ratio ?? 'none'),
      );
    }
  }
}
