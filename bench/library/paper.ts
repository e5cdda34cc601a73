import { cluster, type ClusterOptions, mean, type MeanOptions } from '#src/index';
import { problemOf } from '#src/fit/problem';
import { toSequence } from '#src/input/read';
import { meanOptions } from '#src/options/algorithms';
import { resolveOptions } from '#src/options/option';
import { readingOptions } from '#src/options/reading';
import { netVertices } from '#src/paper/mean/mean-c';
import { channelCycles, cycles } from './data';
import { fastest, figure, table } from './measure';

interface Size {
  readonly count: number;
  readonly length: number;
  readonly maxLength: number;
  readonly dimension?: number;
  /** Given for the clusterings only. */
  readonly clusters?: number;
}

type Options = MeanOptions | ClusterOptions;

/** The seconds of one run, or undefined if the default budget ran out. */
function secondsOf(options: Options, { count, length, maxLength, dimension, clusters }: Size): number | undefined {
  const list = dimension ? channelCycles(count, length, dimension) : cycles(count, length, clusters);
  const start = performance.now();
  const { guarantee } = clusters
    ? cluster(list, { ...(options as ClusterOptions), maxLength, clusters })
    : mean(list, { ...(options as MeanOptions), maxLength });
  return guarantee ? (performance.now() - start) / 1000 : undefined;
}

const GRID: Options = { method: 'grid', costPower: 1 };
const CAND2: Options = { method: 'simplify', costPower: 1 };

export function paperSizes(): void {
  const row = table(
    'The longest result with which each method finishes',
    'Method',
    'Clusters',
    'Sequences',
    'Points',
    'Channels',
    'maxLength',
    'Seconds',
  );
  const climb = (
    options: Options,
    size: Omit<Size, 'maxLength'>,
    lengths: number[] = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12],
  ): void => {
    let reached: (string | number)[] = ['none', ''];
    for (const maxLength of lengths) {
      const seconds = secondsOf(options, { ...size, maxLength });
      if (seconds === undefined) break;
      reached = [maxLength, seconds];
    }
    row(String(options.method), size.clusters ?? '', size.count, size.length, size.dimension ?? 1, ...reached);
  };
  for (const options of [{ method: 'exact' }, { method: 'sample' }, { method: 'net' }, GRID] as const) {
    climb(options, { count: 30, length: 24 });
    climb(options, { count: 20, length: 150 });
    climb(options, { count: 10, length: 24, dimension: 2 });
  }
  for (const [clusters, count, length] of [
    [2, 6, 5],
    [2, 20, 10],
    [3, 6, 4],
  ])
    climb({ method: 'sample' }, { clusters, count, length });
  for (const [clusters, count] of [
    [2, 5000],
    [3, 100],
    [4, 40],
    [5, 25],
  ])
    climb(CAND2, { clusters, count, length: 100 }, [16]);
}

export function paperGrowth(): void {
  const counts = [100, 400, 1600];
  const row = table(
    'Milliseconds for each sequence, by their number',
    'Method',
    'Clusters',
    'Points',
    'maxLength',
    ...counts.map(figure),
  );
  const forMeans = { length: 12, maxLength: 3 };
  const runs: [Options, Omit<Size, 'count'>][] = [
    [{ method: 'exact' }, forMeans],
    [{ method: 'sample' }, forMeans],
    [{ method: 'net' }, forMeans],
    [GRID, forMeans],
    // A sample small enough to stay the same size from the first count on.
    [
      { method: 'sample', epsilon: 8, beta: 5 },
      { length: 3, maxLength: 1, clusters: 2 },
    ],
    [CAND2, { length: 12, maxLength: 4, clusters: 2 }],
  ];
  for (const [options, size] of runs) {
    const perSequence = (count: number): number => (1000 * (secondsOf(options, { ...size, count }) ?? NaN)) / count;
    perSequence(50);
    row(String(options.method), size.clusters ?? '', size.length, size.maxLength, ...counts.map(perSequence));
  }
}

export function netSizes(): void {
  const row = table('The ε-net of sequences of 12 points', 'Channels', 'Sequences', 'Points in the net', 'ms');
  const settings = resolveOptions({ ...readingOptions, ...meanOptions });
  for (const dimension of [1, 2, 3]) {
    for (const count of [100, 400, 1600]) {
      const sequences = channelCycles(count, 12, dimension).map((points) => toSequence(points, settings));
      const netOf = (): Float64Array => netVertices(problemOf(sequences, settings), settings);
      row(dimension, count, netOf().length / dimension, fastest(netOf, 1));
    }
  }
}
