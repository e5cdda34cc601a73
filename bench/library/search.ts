import { cluster, mean, type MeanOptions } from '#src/index';
import { channelCycles, cycles } from './data';
import { fastest, table } from './measure';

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

export function proof(): void {
  const row = table(
    'A mean with the default proof, against one without',
    'Input',
    'Sequences',
    'Points',
    'maxLength',
    'ms without',
    'Factor',
  );
  const compare = (input: string, list: unknown[][], options: MeanOptions & { maxLength: number }): void => {
    const without = fastest(() => mean(list, { ...options, proof: 'off' }));
    row(input, list.length, list[0].length, options.maxLength, without, fastest(() => mean(list, options)) / without);
  };
  for (const [count, length, maxLength] of [
    [20, 100, 16],
    [20, 500, 4],
    [20, 500, 16],
    [20, 500, 64],
    [500, 500, 16],
    [20, 5000, 16],
  ]) {
    compare('1 channel', cycles(count, length), { maxLength });
  }
  compare('3 channels', channelCycles(20, 500, 3), { maxLength: 16 });
  compare('Power 1', cycles(20, 500), { maxLength: 16, power: 1 });
  compare('Routes', channelCycles(20, 500, 2), { maxLength: 16, metric: 'haversine' });
}
