import { cluster, mean, type MeanOptions } from '#src/index';
import { simulatedCycles } from '../flows/load';
import { channelCycles, cycles, noise } from './data';
import { fastest, table, timeRatio } from './measure';

export function search(): void {
  const row = table('Means and clusters, without a proof', 'Work', 'Sequences', 'Points', 'maxLength', 'ms');
  for (const [count, length, maxLength] of [
    [20, 100, 16],
    [25, 300, 32],
    [1000, 100, 16],
  ]) {
    const [alike, mixed] = [cycles(count, length), cycles(count, length, 3)];
    row(
      'Mean',
      count,
      length,
      maxLength,
      fastest(() => mean(alike, { maxLength, proof: 'off' })),
    );
    row(
      '3 clusters',
      count,
      length,
      maxLength,
      fastest(() => cluster(mixed, { maxLength, proof: 'off' })),
    );
  }
}

const LENGTHS = [3, 8, 16, 64];

export function proof(): void {
  const routes = channelCycles(20, 500, 2).map((route) =>
    route.map(([north, east], at) => [north / 100, (east + at / 50) / 100]),
  );
  const inputs: [string, unknown[][], MeanOptions?][] = [
    ['Waves', cycles(30, 24)],
    ['Waves', cycles(20, 100)],
    ['Waves', cycles(20, 500)],
    ['Waves', cycles(250, 500)],
    ['Waves', cycles(20, 5000)],
    ['Steps', simulatedCycles(20, 500)],
    ['Steps', simulatedCycles(250, 500)],
    ['3 channels', channelCycles(20, 500, 3)],
    ['Routes', routes, { metric: 'haversine' }],
    ['Waves, power 1', cycles(20, 500), { power: 1 }],
    ['Waves, power 3', cycles(5, 500), { power: 3 }],
    ['White noise', noise(20, 500)],
    ['White noise', noise(250, 500)],
    ['White noise, power 1', noise(20, 500), { power: 1 }],
  ];
  const row = table(
    "By how much the default proof multiplies a mean's time",
    'Input',
    'Sequences',
    'Points',
    ...LENGTHS.map((length) => `maxLength ${length}`),
  );
  for (const [name, list, options] of inputs) {
    const factorAt = (maxLength: number): number =>
      timeRatio(
        () => mean(list, { ...options, maxLength }),
        () => mean(list, { ...options, maxLength, proof: 'off' }),
      );
    row(name, list.length, list[0].length, ...LENGTHS.map(factorAt));
  }
}
