import type { Dataset, Fit } from '../../fit/dataset';
import { type Center, centerAt, costOn, type Partition, partitionBy } from '../../fit/partition';
import type { Members } from '../../kernel';
import { descend } from '../mean/descend';

const ATTEMPTS = 8;
const STEPS = 2;
/** In large clusters no single sequence promises this share of the cost. */
const WORTHWHILE = 1e-4;

interface Transfer {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly gain: number;
}

/** Hartigan's estimate: a centre gives way to a sequence that joins it, and moves away from one that leaves. */
function promisingTransfers(data: Dataset, { centers, members, labels, nearest, cost }: Partition): Transfer[] {
  const { weights } = data;
  const masses = members.map((cluster) => cluster.reduce((mass, index) => mass + weights[index], 0));
  const transfers: Transfer[] = [];
  labels.forEach((from, index) => {
    if (members[from].length === 1) return;
    const saved = (data.share(index, nearest[index]) * masses[from]) / (masses[from] - weights[index]);
    centers.forEach(({ costs }, to) => {
      const gain = saved - (data.share(index, costs[index]) * masses[to]) / (masses[to] + weights[index]);
      if (to !== from && gain > WORTHWHILE * cost) transfers.push({ index, from, to, gain });
    });
  });
  return transfers.sort((a, b) => b.gain - a.gain);
}

function refitted(data: Dataset, center: Center, members: Members): Fit {
  return descend(data, data.fit(center.points, members), STEPS);
}

function attempt(data: Dataset, partition: Partition, { index, from, to }: Transfer): Partition {
  const { centers, members } = partition;
  const left = refitted(
    data,
    centers[from],
    members[from].filter((member) => member !== index),
  );
  const joined = refitted(data, centers[to], [...members[to], index]);
  const before = costOn(data, centers[from], members[from]) + costOn(data, centers[to], members[to]);
  if (left.cost + joined.cost >= before) return partition;
  const movedTo = (label: number, { center }: Fit): Center => ({ ...centers[label], ...centerAt(data, center) });
  return partitionBy(data, centers.with(from, movedTo(from, left)).with(to, movedTo(to, joined)));
}

/**
 * Moves single sequences between clusters while that lowers the cost. Lloyd's method stops short of this in small
 * clusters, where each sequence has pulled its centre towards itself.
 */
export function transferred(data: Dataset, partition: Partition): Partition {
  const tried = new Set<string>();
  const keyOf = ({ index, to }: Transfer): string => `${index} ${to}`;
  while (tried.size < ATTEMPTS && !data.work.exhausted) {
    const transfer = promisingTransfers(data, partition).find((candidate) => !tried.has(keyOf(candidate)));
    if (!transfer) break;
    tried.add(keyOf(transfer));
    partition = attempt(data, partition, transfer);
  }
  return partition;
}
