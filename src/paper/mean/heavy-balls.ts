// An ε-net for Euclidean balls in d dimensions, grown as the convex hull of its lifted points.
//
// A ball that holds no point of the net can swell until it touches two. Its form is then a mix of the forms of at most d
// facets, so each of its points lies beyond one of those. Once every facet has less than 1/d of the heavy mass beyond it,
// no heavy ball is missed. After Clarkson and Shor, the draws that this takes do not grow with the number of points.
import { Random } from '../../base/random';
import type { Work } from '../../base/work';
import type { InputPoints } from './input-points';
import { isPositiveAt, lifted, product, simplexOf, through, type Vector, vectorOf } from './lifted';

/** In cells' worth of time. */
const WORK = { perPoint: 4000, perFacet: 20_000, perTest: 60 };

interface Facet {
  /** In ascending order. */
  readonly corners: readonly number[];
  readonly form: Vector;
  /** The points at which the form is positive, in ascending order. */
  readonly beyond: readonly number[];
}

const ridgeOf = ({ corners }: Facet, without: number): string => corners.filter((corner) => corner !== without).join();

/** Of two ascending lists. */
function union(a: readonly number[], b: readonly number[]): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    both.push(next);
    if (i < a.length && a[i] === next) i++;
    if (j < b.length && b[j] === next) j++;
  }
  return both;
}

class Hull {
  /** The oldest first. A loop over them also meets those that are added meanwhile. */
  readonly facets = new Set<Facet>();
  private readonly byRidge = new Map<string, Facet[]>();

  constructor(
    private readonly points: readonly Vector[],
    private readonly work: Work,
  ) {}

  add(corners: readonly number[], form: Vector, tested: readonly number[]): void {
    const beyond = tested.filter((index) => isPositiveAt(form, this.points[index]));
    const facet = { corners: corners.toSorted((a, b) => a - b), form, beyond };
    this.facets.add(facet);
    for (const ridge of corners.map((corner) => ridgeOf(facet, corner)))
      this.byRidge.set(ridge, [facet, ...this.facetsAt(ridge)]);
    this.work.spend(WORK.perFacet + WORK.perTest * tested.length);
  }

  private facetsAt(ridge: string): Facet[] {
    return this.byRidge.get(ridge)?.filter((facet) => this.facets.has(facet)) ?? [];
  }

  /** Makes a corner of a point that lies beyond `first`. */
  extend(index: number, first: Facet): void {
    const point = this.points[index];
    const visible = new Set([first]);
    const horizon: { seen: Facet; hidden: Facet; corner: number }[] = [];
    for (const seen of visible) {
      for (const corner of seen.corners) {
        const [other] = this.facetsAt(ridgeOf(seen, corner)).filter((facet) => facet !== seen);
        if (isPositiveAt(other.form, point)) visible.add(other);
        else horizon.push({ seen, hidden: other, corner });
      }
    }
    for (const facet of visible) this.facets.delete(facet);
    for (const { seen, hidden, corner } of horizon) {
      const divisor = -product(hidden.form.exact, this.points[corner].exact);
      const form = vectorOf(through(point, seen.form.exact, hidden.form.exact, divisor));
      const corners = seen.corners.map((own) => (own === corner ? index : own));
      this.add(corners, form, union(seen.beyond, hidden.beyond));
    }
  }
}

/**
 * Indices of points, at least one of which lies in every ball, and in the outside of every ball, with a mass of `heavy`
 * or more. Undefined if the work ran out. The draws have a fixed seed, and decide only the net's size.
 */
export function hitHeavyBalls(input: InputPoints, dimension: number, heavy: number, work: Work): number[] | undefined {
  const { masses } = input;
  const points = lifted(input.points, dimension);
  work.spend(WORK.perPoint * points.length);
  const simplex = simplexOf(points);
  const net = simplex.map(({ corner }) => corner);
  // Points in a plane or on a line span less, whatever their dimension.
  const facetsPerBall = simplex.length - 2;
  if (facetsPerBall < 1) return net;

  const hull = new Hull(points, work);
  for (const [at, { form }] of simplex.entries()) hull.add(net.toSpliced(at, 1), form, [...points.keys()]);
  const random = new Random('net');
  // Each extension takes in another point, so there are at most as many as points.
  for (const facet of hull.facets) {
    if (work.exhausted) return undefined;
    const { beyond } = facet;
    if (facetsPerBall * beyond.reduce((mass, index) => mass + masses[index], 0) < heavy) continue;
    const index = beyond[random.weighted(beyond.map((own) => masses[own]))()];
    net.push(index);
    hull.extend(index, facet);
  }
  return net;
}
