import { Line } from '../geometry/line';
import { lowMedian } from '../geometry/low-quantile';
import { between, onSurface, type Position } from '../geometry/position';
import type { Trip } from '../trips/trip';
import { blurOf, fixesBeside, placeTrip } from './placed-trip';

const ROUNDS = 12;
/** A vertex is held in its place as hard as this many fixes pull, so that it does not chase the noise of a few. */
const SPRING = 1;
/** These three are in median offsets. Fixes beyond the first pull no harder, and those beyond the second not at all. */
const FULL_PULL = 2;
const NO_PULL = 20;
/** The ends of a segment that is shorter move together, or each would go to another lane and make a kink. */
const STIFF = 10;

/** The weighted average of the moves that are asked of a vertex. */
class Pull {
  private x = 0;
  private y = 0;
  private z = 0;
  private weight = 0;

  add(from: Position, to: Position, weight: number): void {
    this.x += weight * (to.x - from.x);
    this.y += weight * (to.y - from.y);
    this.z += weight * (to.z - from.z);
    this.weight += weight;
  }

  applied({ x, y, z }: Position): Position {
    return onSurface(x + this.x / this.weight, y + this.y / this.weight, z + this.z / this.weight);
  }
}

/** What draws each vertex back to where it started, and to where it would be had it moved as its neighbours did. */
function restraints(start: Line, { vertices }: Line, typical: number): Pull[] {
  return start.vertices.map((origin, at) => {
    const pull = new Pull();
    pull.add(vertices[at], origin, SPRING);
    for (const other of [at - 1, at + 1].filter((index) => index in vertices)) {
      const [was, is] = [start.vertices[other], vertices[other]];
      const along = { x: origin.x + is.x - was.x, y: origin.y + is.y - was.y, z: origin.z + is.z - was.z };
      const metres = Math.max(Math.abs(start.alongs[other] - start.alongs[at]), typical);
      pull.add(vertices[at], along, ((STIFF * typical) / metres) ** 2);
    }
    return pull;
  });
}

/**
 * Moves the vertices towards the fixes themselves. Votes are taken between fixes, and so cut corners; and a line with
 * few vertices fits a bend better from outside it.
 */
export function polished(start: Line, trips: readonly Trip[]): Line {
  let line = start;
  let beside = trips.flatMap((trip) => fixesBeside(start, placeTrip(start, trip)));
  const noise = Math.max(lowMedian(beside.map(({ foot }) => foot.offset)), 1);
  const typical = Math.max(noise, blurOf(trips));
  for (let round = 0; round < ROUNDS; round++) {
    const { vertices, metres } = line;
    const pulls = restraints(start, line, noise);
    for (const { fix, foot } of beside) {
      const { segment, share, offset, along } = foot;
      if (offset > NO_PULL * typical || along <= 0 || along >= metres) continue;
      const onLine = between(vertices[segment], vertices[segment + 1], share);
      const strength = Math.min((FULL_PULL * typical) / offset, 1);
      pulls[segment].add(onLine, fix, strength * (1 - share));
      pulls[segment + 1].add(onLine, fix, strength * share);
    }
    const moved = new Line(pulls.map((pull, at) => pull.applied(vertices[at])));
    beside = beside.map(({ fix, foot: { segment } }) => ({ fix, foot: moved.nearest(fix, segment - 1, segment + 1) }));
    line = moved;
  }
  return line;
}
