import type { Random } from '../../base/random';
import { floatsFrom } from '../../base/scratch';
import type { Dataset } from '../../fit/dataset';
import { type Center, centerAt, cheapest, type Partition, partitionBy } from '../../fit/partition';
import { pairOf, warpingCost } from '../../kernel';
import { sketch } from '../../simplify/sketch';

const DRAWS = 4;
/** A new centre may take all the sequences of an old one, so one attempt for each missing centre can be too few. */
const ATTEMPTS_PER_CENTER = 3;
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

  /** Whether a sequence is nearer to its own simplification than `nearest`. */
  private gainsByOwnCenter(index: number, nearest: number): boolean {
    const { space, series, maxLength, work } = this.data;
    work.spend(maxLength * series[index].length);
    return warpingCost(pairOf(space, this.sketchOf(index), series[index])) < nearest * REAL_GAIN;
  }

  /** With one more centre, which lowers the cost. Undefined if no sequence would gain by a centre of its own. */
  extended(partition: Partition): Partition | undefined {
    const { data, random } = this;
    const { centers, nearest, cost } = partition;
    if (cost === 0) return undefined;
    const shares = floatsFrom(nearest.length, (index) => data.share(index, nearest[index]));
    const draw = random.weighted(shares);
    const withSeed = (index: number): Partition => partitionBy(data, [...centers, this.seedAt(index)]);
    const best = cheapest(Array.from({ length: data.work.exhausted ? 1 : DRAWS }, () => withSeed(draw())));
    if (best.cost < cost * REAL_GAIN) return best;

    const costliestFirst = [...shares.keys()]
      .filter((index) => shares[index] > 0)
      .sort((a, b) => shares[b] - shares[a]);
    // A draft rounds, so a sequence may promise a gain that it does not have, and so may all of its duplicates.
    const doubted = new Set<number>();
    for (const index of costliestFirst) {
      if (doubted.has(nearest[index]) || !this.gainsByOwnCenter(index, nearest[index])) continue;
      const next = withSeed(index);
      if (next.nearest[index] < nearest[index]) return next;
      if (doubted.add(nearest[index]).size > centers.length + DRAWS) break;
    }
    return undefined;
  }

  /** Adds centres until there are `count`, or no more would help. */
  filled(partition: Partition, count: number): Partition {
    const wanted = Math.min(count, this.data.series.length);
    const attempts = ATTEMPTS_PER_CENTER * (wanted - partition.centers.length);
    for (let attempt = 0; attempt < attempts && partition.centers.length < wanted; attempt++) {
      const next = this.extended(partition);
      if (!next) break;
      partition = next;
    }
    return partition;
  }
}

/** Leaves out the centres that are missed least, down to `count`. */
export function thinnedTo(data: Dataset, partition: Partition, count: number): Partition {
  for (let left = partition.centers.length; left > count && partition.centers.length > count; left--) {
    const { centers } = partition;
    partition = cheapest(centers.map((_, label) => partitionBy(data, centers.toSpliced(label, 1))));
  }
  return partition;
}
