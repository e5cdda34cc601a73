// How sequences pull at a centre. These do what `Dataset.fit` and `drift` do on the general path.
import { RANGE, VALUE, valueAt, WORD, wordAt } from '../exact/lanes';
import { Draft } from './pack';
import { warpQuads } from './quad';
import { QUAD } from './table';

/** The summed differences between a vertex and the points of its range, in one channel and from the origin. */
function pullAt(sums: i32, stride: i32, range: i32, vertex: f64): f64 {
  const first = load<i32>(range),
    end = load<i32>(range, 4) + 1;
  return load<f64>(sums + end * stride) - load<f64>(sums + first * stride) - <f64>(end - first) * vertex;
}

function sizeOf(range: i32): f64 {
  return <f64>(load<i32>(range, 4) - load<i32>(range) + 1);
}

/** Adds up each vertex's weighted number of points, and its weighted differences to them. */
export function sumSections(
  draft: Draft,
  center: i32,
  length: i32,
  members: i32,
  count: i32,
  ranges: i32,
  masses: i32,
  pulls: i32,
): void {
  const stride = draft.dimension * VALUE;
  for (let position = 0; position < count; position++, ranges += length * RANGE) {
    const index = wordAt(members, position);
    const weight = valueAt(draft.weights, index);
    const end = ranges + length * RANGE;
    for (let range = ranges, at = masses; range < end; range += RANGE, at += VALUE) {
      store<f64>(at, load<f64>(at) + weight * sizeOf(range));
    }
    for (let channel = 0; channel < stride; channel += VALUE) {
      const sums = draft.sums + draft.startOf(index) * VALUE + channel;
      const origin = load<f64>(draft.points + channel);
      for (let range = ranges, at = channel; range < end; range += RANGE, at += stride) {
        const pull = pullAt(sums, stride, range, load<f64>(center + at) - origin);
        store<f64>(pulls + at, load<f64>(pulls + at) + weight * pull);
      }
    }
  }
}

/** `blend` is the share by which the usual masses move towards this sequence's. */
function pullBy(
  draft: Draft,
  index: i32,
  center: i32,
  length: i32,
  ranges: i32,
  masses: i32,
  rate: f64,
  blend: f64,
): void {
  const stride = draft.dimension * VALUE;
  const weight = valueAt(draft.weights, index);
  const sums = draft.sums + draft.startOf(index) * VALUE;
  const origin = draft.points;
  for (const end = ranges + length * RANGE; ranges < end; ranges += RANGE, masses += VALUE) {
    const mass = load<f64>(masses) + blend * (weight * sizeOf(ranges) - load<f64>(masses));
    const step = (rate / mass) * weight;
    store<f64>(masses, mass);
    let channel = 0;
    do {
      const vertex = load<f64>(center);
      store<f64>(center, vertex + step * pullAt(sums + channel, stride, ranges, vertex - load<f64>(origin + channel)));
      center += VALUE;
    } while ((channel += VALUE) < stride);
  }
}

/** Lets the sequences in `order` pull at `center`, `width` of them to a warping. `masses` must be zeros. */
export function driftDraft(
  draft: Draft,
  center: i32,
  length: i32,
  order: i32,
  visits: i32,
  width: i32,
  rate: f64,
  cooling: f64,
  masses: i32,
  ranges: i32,
  workspace: i32,
): void {
  const costs = ranges + QUAD * length * RANGE;
  for (let visit = 0; visit < visits; visit++, rate *= cooling) {
    const position = visit % width;
    if (position === 0) warpQuads(draft, center, length, order + visit * WORD, 0, width, costs, ranges, workspace);
    const own = ranges + position * length * RANGE;
    pullBy(draft, wordAt(order, visit), center, length, own, masses, rate, visit === 0 ? 1 : rate);
  }
}
