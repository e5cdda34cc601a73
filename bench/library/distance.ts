import assert from 'node:assert/strict';
import Dtw from 'dtw';
import DynamicTimeWarping from 'dynamic-time-warping';
import { type DistanceOptions, dtw } from '#src/index';
import type { Aligner } from '#src/kernel/contracts/aligner';
import { withoutSimd } from '#src/kernel/simd/instance';
import { withAligner, withDraftAligner } from '#src/kernel/with-aligner';
import { Space } from '#src/sequence/space';
import { cycles } from './data';
import { fastest, figure, table } from './measure';

type Distance = (a: number[], b: number[]) => number;

function scalarLoop(a: number[], b: number[]): number {
  const row = new Float64Array(b.length).fill(Infinity);
  for (let i = 0; i < a.length; i++) {
    let left = Infinity;
    let diagonal = i === 0 ? 0 : Infinity;
    for (let j = 0; j < b.length; j++) {
      const up = row[j];
      row[j] = left = (a[i] - b[j]) ** 2 + Math.min(up, diagonal, left);
      diagonal = up;
    }
  }
  return Math.sqrt(row[b.length - 1]);
}

const PEERS: Record<string, Distance> = {
  'scalar loop': scalarLoop,
  'npm dtw': (a, b) => Math.sqrt(new Dtw().compute(a, b)),
  'npm dynamic-time-warping': (a, b) => Math.sqrt(new DynamicTimeWarping(a, b, (x, y) => (x - y) ** 2).getDistance()),
};

function nanosPerCell<Points extends readonly unknown[]>(
  list: Points[],
  measure: (a: Points, b: Points) => number,
): number {
  // Not a sequence with itself, where nearly all of the table is skipped.
  const pairs = list.flatMap((a) => list.filter((b) => b !== a).map((b) => [a, b]));
  return (fastest(() => pairs.forEach(([a, b]) => measure(a, b))) * 1e6) / (pairs.length * list[0].length ** 2);
}

function againstPeers(): void {
  const row = table('Distance, in ns a cell, and as a multiple of ours', 'Points', 'ours', ...Object.keys(PEERS));
  for (const length of [50, 150, 500, 1500]) {
    const list = cycles(Math.max(4, Math.round(1000 / length)), length);
    const ours = nanosPerCell(list, dtw);
    const peers = Object.values(PEERS).map((peer) => {
      assert.ok(Math.abs(peer(list[0], list[1]) / dtw(list[0], list[1]) - 1) < 1e-9, 'A peer gives another distance.');
      const theirs = nanosPerCell(list, peer);
      return `${figure(theirs)} (${figure(theirs / ours)}×)`;
    });
    row(length, ours, ...peers);
  }
}

function byPath(): void {
  const row = table('Distance between 300 points, by path', 'Path', 'ns a cell');
  const list = cycles(4, 300);
  const using = (options: DistanceOptions) => (a: unknown, b: unknown) => dtw(a, b, options);
  row('Pair, power 2', nanosPerCell(list, dtw));
  row('Pair, power 1', nanosPerCell(list, using({ power: 1 })));

  const series = cycles(64, 300).map((points) => new Float64Array(points));
  const input = { space: new Space('euclidean', 1, 2), series, weights: new Float64Array(series.length).fill(1) };
  const againstAll = (aligner: Aligner): number => (fastest(() => aligner.costs(series[0])) * 1e6) / (64 * 300 * 300);
  row('One centre against 64', withAligner(input, againstAll));
  row('The same in single precision', withDraftAligner(input, againstAll));
  row(
    'General path, without SIMD',
    withoutSimd(() => nanosPerCell(list, dtw)),
  );
}

export function distance(): void {
  againstPeers();
  byPath();
}
