import { floats } from '../../base/scratch';
import { valueCountOf } from '../../sequence/sequence';
import type { Aligner, AlignerInput, Drift, Members, Sections, Steps, Warpings } from '../contracts/aligner';
import { QUAD } from '../contracts/lanes';
import { type Kernel, VALUE_BYTES, withKernel, WORD_BYTES } from './instance';

const HEADER_BYTES = 64;

/** For least squares. It warps four sequences at a time in single precision, which is good enough to search with. */
export class DraftAligner implements Aligner, Steps {
  readonly width = QUAD;
  readonly steps: Steps = this;
  private readonly draft: number;
  private readonly dimension: number;
  private readonly lengths: number[];
  private readonly longest: number;
  private readonly everyone: Members;
  /** A search asks for the same members again and again. Absent where all are equally long. */
  private readonly orders?: WeakMap<Members, number[]>;

  constructor(
    private readonly kernel: Kernel,
    { space, series, weights }: AlignerInput & { readonly weights: Float64Array },
  ) {
    const dimension = (this.dimension = space.dimension);
    this.lengths = series.map((points) => space.lengthOf(points));
    this.longest = space.longestOf(series);
    this.everyone = [...series.keys()];
    if (this.lengths.some((length) => length < this.longest)) this.orders = new WeakMap();

    const count = valueCountOf(series) + series.length * dimension;
    const spans = kernel.allocate(2 * series.length * WORD_BYTES);
    const points = kernel.allocate(count * VALUE_BYTES);
    for (let index = 0, start = 0; index < series.length; start += series[index++].length + dimension) {
      kernel.integers[spans / WORD_BYTES + 2 * index] = start;
      kernel.integers[spans / WORD_BYTES + 2 * index + 1] = this.lengths[index];
      kernel.values.set(series[index], points / VALUE_BYTES + start);
    }
    this.draft = kernel.allocate(HEADER_BYTES);
    kernel.run.packDraft(
      this.draft,
      dimension,
      series.length,
      spans,
      kernel.push(weights),
      points,
      kernel.allocate(count * VALUE_BYTES),
      // The lane of a short sequence reads on for as long as the longest.
      kernel.pushZeros((count + this.longest * dimension + QUAD) * WORD_BYTES),
      kernel.allocate(series.length * WORD_BYTES),
    );
  }

  costs(center: Float64Array): Float64Array {
    const costs = floats(this.everyone.length);
    this.warp(center, { members: this.everyone, costs });
    return costs;
  }

  trace(center: Float64Array, into: Warpings): void {
    this.warp(center, into);
  }

  fit(center: Float64Array, into: Warpings & Sections): void {
    this.warp(center, into);
  }

  drift(center: Float64Array, { order, width, firstRate, cooling }: Drift): void {
    withKernel((kernel) => {
      const length = center.length / this.dimension;
      const centerAt = kernel.push(center);
      kernel.run.driftDraft(
        this.draft,
        centerAt,
        length,
        kernel.pushIntegers(order),
        order.length,
        width,
        firstRate,
        cooling,
        kernel.pushZeros(length * VALUE_BYTES),
        kernel.allocate(QUAD * (2 * length * WORD_BYTES + VALUE_BYTES)),
        this.workspace(length),
      );
      kernel.readInto(centerAt, center);
    });
  }

  removalCosts(center: Float64Array, { members, ranges }: Warpings): Float64Array {
    const changes = floats(center.length / this.dimension);
    withKernel((kernel) => {
      const changesAt = kernel.push(changes);
      kernel.run.sumRemovalCosts(
        this.draft,
        kernel.push(center),
        changes.length,
        kernel.pushIntegers(members),
        members.length,
        kernel.pushIntegers(ranges),
        changesAt,
      );
      kernel.readInto(changesAt, changes);
    });
    return changes;
  }

  private warp(center: Float64Array, into: Omit<Warpings, 'ranges'> & Partial<Warpings & Sections>): void {
    const { draft } = this;
    const { members, costs, ranges, masses, pulls } = into;
    withKernel((kernel) => {
      const length = center.length / this.dimension;
      const order = this.byLength(members);
      const centerAt = kernel.push(center);
      const membersAt = kernel.pushIntegers(members);
      const orderAt = order ? kernel.pushIntegers(order) : 0;
      const costsAt = kernel.allocate(members.length * VALUE_BYTES);
      const rangesAt = ranges ? kernel.allocate(ranges.length * WORD_BYTES) : 0;
      const workspace = this.workspace(length);
      kernel.run.warpQuads(draft, centerAt, length, membersAt, orderAt, members.length, costsAt, rangesAt, workspace);
      kernel.readInto(costsAt, costs);
      ranges?.set(kernel.integers.subarray(rangesAt / WORD_BYTES, rangesAt / WORD_BYTES + ranges.length));
      if (masses && pulls) {
        const [massesAt, pullsAt] = [kernel.push(masses), kernel.push(pulls)];
        kernel.run.sumSections(draft, centerAt, length, membersAt, members.length, rangesAt, massesAt, pullsAt);
        kernel.readInto(massesAt, masses);
        kernel.readInto(pullsAt, pulls);
      }
    });
  }

  private workspace(centerLength: number): number {
    return this.kernel.reserve(this.kernel.run.quadBytes(centerLength, this.longest, this.dimension));
  }

  /** Positions in an order that leaves little of a quad as padding. Undefined where any order does. */
  private byLength(members: Members): number[] | undefined {
    const { orders, lengths } = this;
    if (!orders || members.length <= QUAD) return undefined;
    const order = orders.get(members) ?? [...members.keys()].sort((a, b) => lengths[members[a]] - lengths[members[b]]);
    orders.set(members, order);
    return order;
  }
}
