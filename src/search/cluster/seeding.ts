import type { Random } from '../../base/random';
import { floatsFrom } from '../../base/scratch';
import type { Dataset } from '../../fit/dataset';
import { type Center, centerAt, cheapest, type Partition, partitionBy } from '../../fit/partition';
import { pairOf, warpingCost } from '../../kernel';
import { sketch } from '../../simplify/sketch';

const DRAWS = 4;
/** A gain within rounding is no reason for another centre. */
const REAL_GAIN = 1 - 1e-9;

/** Greedy k-means++, whose candidates are the simplifications of sequences. Each is worked out at most once. */
export class Seeder {
  private readonly seeds = new Map<number, Center>();

  constructor(
    private readonly data: Dataset,
    private readonly random: Random,
  ) {}

  private sketchOf(index: number): Float64Array {
    const { space, series, maxLength } = this.data;
    return sketch(space, series[index], maxLength);
  }

  private seedAt(index: number): Center {
    const seed = this.seeds.get(index) ?? centerAt(this.data, this.sketchOf(index));
    this.seeds.set(index, seed);
    return seed;
  }

  first(): Partition {
    return partitionBy(this.data, [this.seedAt(this.random.weighted(this.data.weights)())]);
  }

  /** The sequence that costs most among those that a centre of their own would serve better, if there is one. */
  private neediest(shares: Float64Array, nearest: Float64Array): number | undefined {
    const { space, series } = this.data;
    const costliestFirst = [...shares.keys()]
      .filter((index) => shares[index] > 0)
      .sort((a, b) => shares[b] - shares[a]);
    return costliestFirst.find(
      (index) => warpingCost(pairOf(space, this.sketchOf(index), series[index])) < nearest[index] * REAL_GAIN,
    );
  }

  /** With one more centre, which lowers the cost. Undefined if no sequence would gain by a centre of its own. */
  extended(partition: Partition): Partition | undefined {
    const { data, random } = this;
    if (partition.cost === 0) return undefined;
    const shares = floatsFrom(partition.nearest.length, (index) => data.share(index, partition.nearest[index]));
    const draw = random.weighted(shares);
    const withSeed = (index: number): Partition => partitionBy(data, [...partition.centers, this.seedAt(index)]);
    const best = cheapest(Array.from({ length: DRAWS }, () => withSeed(draw())));
    if (best.cost < partition.cost * REAL_GAIN) return best;
    const index = this.neediest(shares, partition.nearest);
    return index === undefined ? undefined : withSeed(index);
  }

  /** Adds centres until there are `count`, or no more would help. */
  filled(partition: Partition, count: number): Partition {
    while (partition.centers.length < count) {
      const next = this.extended(partition);
      if (!next) break;
      partition = next;
    }
    return partition;
  }
}

/** Leaves out the centres that are missed least, down to `count`. */
export function thinnedTo(data: Dataset, partition: Partition, count: number): Partition {
  while (partition.centers.length > count) {
    const { centers } = partition;
    partition = cheapest(centers.map((_, label) => partitionBy(data, centers.toSpliced(label, 1))));
  }
  return partition;
}
