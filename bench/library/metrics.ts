// The distance in other metrics and with several channels.
import { type DistanceOptions, distances, dtw } from '#src/index';
import { withoutSimd } from '#src/kernel/index';
import { channelCycles, cycles } from './data';
import { fastest, table, timeRatio } from './measure';

type Sequences = readonly (readonly unknown[])[];

/** Not a sequence with itself, where nearly all of the table is skipped. */
function allPairs(list: Sequences, options?: DistanceOptions): () => void {
  return () => list.forEach((a) => list.forEach((b) => a === b || dtw(a, b, options)));
}

function nanosPerCell(list: Sequences, options?: DistanceOptions): number {
  return (fastest(allPairs(list, options)) * 1e6) / (list.length * (list.length - 1) * list[0].length ** 2);
}

/** Trips of 500 fixes along one winding road that spans about so many degrees. */
function trips(degrees: number): number[][][] {
  return channelCycles(6, 500, 2).map((trip) =>
    trip.map(([north, east], at) => [degrees * (at / 500 - 0.5 + north / 50), (degrees * east) / 3]),
  );
}

export function haversine(): void {
  const row = table('Haversine between 500 points', 'Extent', 'ns a cell', 'Times two plain channels', 'With power 1');
  for (const [extent, degrees] of [
    ['A city', 0.1],
    ['A country', 5],
    ['The globe', 150],
  ] as const) {
    const list = trips(degrees);
    const ratio = (power: number): number =>
      timeRatio(allPairs(list, { metric: 'haversine', power }), allPairs(list, { power }));
    row(extent, nanosPerCell(list, { metric: 'haversine' }), ratio(2), ratio(1));
  }
}

export function channels(): void {
  const row = table(
    'Euclidean distance, in ns a cell',
    'Channels',
    '100 points',
    '500 points',
    '2,000 points',
    '500, at rest',
  );
  for (const dimension of [2, 3, 6, 12]) {
    // Warpings tie wherever both rest, which is the worst case for the corridor.
    const resting = channelCycles(3, 500, dimension).map((points) =>
      points.map((point, at) => (at < 450 ? point.map(() => 0) : point)),
    );
    const lists = [
      channelCycles(10, 100, dimension),
      channelCycles(4, 500, dimension),
      channelCycles(2, 2000, dimension),
      resting,
    ];
    row(dimension, ...lists.map((list) => nanosPerCell(list)));
  }
}

export function norms(): void {
  const row = table('Between 300 points, in ns a cell', 'Metric', 'Channels', 'Power 2', 'Power 1', 'Without SIMD');
  for (const metric of ['manhattan', 'chebyshev'] as const) {
    for (const dimension of [2, 3, 6]) {
      const list = channelCycles(4, 300, dimension);
      const timeWith = (power: number): number => nanosPerCell(list, { metric, power });
      row(
        metric,
        dimension,
        timeWith(2),
        timeWith(1),
        withoutSimd(() => timeWith(2)),
      );
    }
  }
}

export function allDistances(): void {
  const row = table('The table of 200 sequences', 'Points', 'ms', 'Times dtw for each pair once');
  for (const length of [24, 150]) {
    const list = cycles(200, length, 5);
    const oneByOne = (): void => list.forEach((a, at) => list.slice(0, at).forEach((b) => dtw(a, b)));
    row(
      length,
      fastest(() => distances(list)),
      timeRatio(() => distances(list), oneByOne),
    );
  }
}
