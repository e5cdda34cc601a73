// The costs between one point and many, which are stored channel by channel.
import { squaredGap, VALUE, VECTOR } from './lanes';
import { EUCLIDEAN, MANHATTAN } from './measures';

function addChannel(value: v128, others: i32, metric: i32, costs: i32, end: i32): void {
  if (metric === EUCLIDEAN) {
    for (; costs < end; costs += VECTOR, others += VECTOR) {
      v128.store(costs, f64x2.add(v128.load(costs), squaredGap(v128.load(others), value)));
    }
    return;
  }
  for (; costs < end; costs += VECTOR, others += VECTOR) {
    const gap = f64x2.abs(f64x2.sub(v128.load(others), value));
    v128.store(costs, metric === MANHATTAN ? f64x2.add(v128.load(costs), gap) : f64x2.pmax(v128.load(costs), gap));
  }
}

/** For a whole `power`. Each channel of `others`, and `costs`, take `bytes`. */
export function fillPointCosts(
  point: i32,
  dimension: i32,
  others: i32,
  bytes: i32,
  metric: i32,
  power: i32,
  costs: i32,
): void {
  const end = costs + bytes;
  memory.fill(costs, 0, bytes);
  for (let channel = 0; channel < dimension; channel++) {
    addChannel(v128.load_splat<f64>(point + channel * VALUE), others + channel * bytes, metric, costs, end);
  }
  if (power === (metric === EUCLIDEAN ? 2 : 1)) return;
  for (; costs < end; costs += VECTOR) {
    const distance = metric === EUCLIDEAN ? f64x2.sqrt(v128.load(costs)) : v128.load(costs);
    let cost = distance;
    for (let factors = 1; factors < power; factors++) cost = f64x2.mul(cost, distance);
    v128.store(costs, cost);
  }
}
