// An ε-net for Euclidean balls in several dimensions, by listing them.
//
// Lifted onto a paraboloid, the balls that hold a given set of points form a polyhedron, and each of its vertices is a
// sphere through d + 1 of the points. So every ball's set lies between the inside of such a sphere, and that with its surface.
import type { Space } from '../../sequence/space';
import { Box } from '../branching/region';
import type { InputPoints } from './input-points';

/** With coordinates of at most 1, a determinant smaller than this may have either sign. */
const DOUBT = 1e-12;

interface Sphere {
  readonly inside: readonly number[];
  /** Also those that rounding leaves in doubt. */
  readonly surface: readonly number[];
}

function determinant(rows: readonly (readonly number[])[]): number {
  if (rows.length === 1) return rows[0][0];
  const minor = (column: number): number => determinant(rows.slice(1).map((row) => row.toSpliced(column, 1)));
  return rows[0].reduce((total, value, column) => total + (column % 2 === 0 ? value : -value) * minor(column), 0);
}

function* subsets(count: number, size: number, from: number = 0): Generator<number[]> {
  if (size === 0) return yield [];
  for (let first = from; first <= count - size; first++) {
    for (const rest of subsets(count, size - 1, first + 1)) yield [first, ...rest];
  }
}

/** The work of listing, in cells' worth of time. */
export function listingCells(count: number, dimension: number): number {
  let cells = 20 * (count * dimension + 40 * 2 ** dimension);
  for (let chosen = 0; chosen <= dimension; chosen++) cells *= count - chosen;
  for (let chosen = 2; chosen <= dimension + 1 && dimension <= 3; chosen++) cells /= chosen;
  return count > dimension + 1 && dimension <= 3 ? cells : Infinity;
}

/** Those that could bound a heavy ball which has no smaller heavy ball inside it. */
function* criticalSpheres(space: Space, { points, masses }: InputPoints, heavy: number): Generator<Sphere> {
  const { dimension } = space;
  const { middle, diameter } = Box.around(space, [points]);
  const lifted = Array.from(masses, (_, index) => {
    const scaled = Array.from(space.slice(points, index), (value, channel) => (value - middle[channel]) / diameter);
    return [scaled.reduce((total, value) => total + value * value, 0), ...scaled, 1];
  });
  const massOf = (indices: readonly number[]): number => indices.reduce((total, index) => total + masses[index], 0);
  const heaviest = Math.max(...masses);

  for (const through of subsets(masses.length, dimension + 1)) {
    const rows = through.map((index) => lifted[index]);
    const plane = lifted[0].map(
      (_, column) => (column % 2 === 0 ? 1 : -1) * determinant(rows.map((row) => row.toSpliced(column, 1))),
    );
    const sides: number[][] = [[], []];
    const surface: number[] = [];
    lifted.forEach((point, index) => {
      const height = point.reduce((total, value, column) => total + value * plane[column], 0);
      (Math.abs(height) <= DOUBT ? surface : sides[Number(height > 0)]).push(index);
    });
    // A sphere that is all but flat may curve either way.
    for (const inside of Math.abs(plane[0]) <= DOUBT ? sides : [sides[Number(plane[0] < 0)]]) {
      const mass = massOf(inside);
      if (mass < heavy + heaviest && mass + massOf(surface) >= heavy) yield { inside, surface };
    }
  }
}

/** Indices of points, at least one of which lies in every ball with a mass of `heavy` or more. */
export function hitHeavyBalls(space: Space, input: InputPoints, heavy: number): number[] {
  const net = new Set<number>();
  const mayBeMissed = ({ inside, surface }: Sphere): boolean =>
    !inside.some((index) => net.has(index)) &&
    [...inside, ...surface].reduce((mass, index) => mass + (net.has(index) ? 0 : input.masses[index]), 0) >= heavy;

  for (let open = [...criticalSpheres(space, input, heavy)]; open.length > 0; open = open.filter(mayBeMissed)) {
    const votes = new Int32Array(input.masses.length);
    for (const { inside, surface } of open)
      for (const index of [...inside, ...surface]) if (!net.has(index)) votes[index]++;
    net.add(votes.indexOf(Math.max(...votes)));
  }
  return [...net];
}
