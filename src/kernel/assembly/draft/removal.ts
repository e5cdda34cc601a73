// What `removalCosts` does on the general path, with four looks at every range, which leaves no branch to guess.
import { leastLane, RANGE, setValue, squaredGap, VALUE, valueAt, wordAt } from '../exact/lanes';
import { Draft } from './pack';

function twoValues(first: i32, second: i32): v128 {
  return v128.load_lane<f64>(second, v128.load_zero<f64>(first), 1);
}

/** What leaving out the vertex at `own` changes for one sequence, whose points `firstOwn` to `lastOwn` only it has. */
function removalCost(
  points: i32,
  stride: i32,
  range: i32,
  firstOwn: i32,
  lastOwn: i32,
  previous: i32,
  own: i32,
  next: i32,
): f64 {
  const first = load<i32>(range),
    last = load<i32>(range, 4);
  const size = max(lastOwn - firstOwn + 1, 0);
  const looked = points + min(firstOwn, last) * stride;
  let ends = f64x2.splat(0),
    earlyToPrevious = ends,
    lateToPrevious = ends,
    earlyToNext = ends,
    lateToNext = ends;
  let channel = 0;
  do {
    const at = looked + channel;
    const early = twoValues(at + (size >> 3) * stride, at + ((3 * size) >> 3) * stride);
    const late = twoValues(at + ((5 * size) >> 3) * stride, at + ((7 * size) >> 3) * stride);
    const vertex = v128.load_splat<f64>(own + channel);
    const earlyNow = squaredGap(early, vertex),
      lateNow = squaredGap(late, vertex);
    ends = f64x2.add(
      ends,
      squaredGap(twoValues(points + channel + first * stride, points + channel + last * stride), vertex),
    );
    const before = v128.load_splat<f64>(previous + channel);
    earlyToPrevious = f64x2.add(earlyToPrevious, f64x2.sub(squaredGap(early, before), earlyNow));
    lateToPrevious = f64x2.add(lateToPrevious, f64x2.sub(squaredGap(late, before), lateNow));
    const after = v128.load_splat<f64>(next + channel);
    earlyToNext = f64x2.add(earlyToNext, f64x2.sub(squaredGap(early, after), earlyNow));
    lateToNext = f64x2.add(lateToNext, f64x2.sub(squaredGap(late, after), lateNow));
  } while ((channel += VALUE) < stride);

  // The looks go to the previous vertex up to some place, and to the next one from there.
  const gains01 = f64x2.sub(earlyToPrevious, earlyToNext),
    gains23 = f64x2.sub(lateToPrevious, lateToNext);
  const gain0 = v128.shuffle<f64>(gains01, gains01, 0, 0);
  const upTo01 = f64x2.add(gain0, v128.shuffle<f64>(f64x2.splat(0), gains01, 0, 3));
  const upTo23 = f64x2.add(
    f64x2.add(v128.shuffle<f64>(upTo01, upTo01, 1, 1), v128.shuffle<f64>(gains23, gains23, 0, 0)),
    v128.shuffle<f64>(f64x2.splat(0), gains23, 0, 3),
  );
  const allToNext = f64x2.add(earlyToNext, lateToNext);
  const moved =
    f64x2.extract_lane(allToNext, 0) +
    f64x2.extract_lane(allToNext, 1) +
    leastLane(f64x2.pmin(f64x2.pmin(upTo01, upTo23), f64x2.splat(0)));
  const shared =
    f64x2.extract_lane(ends, 0) * <f64>(<i32>(first < firstOwn)) +
    f64x2.extract_lane(ends, 1) * <f64>((<i32>(last > lastOwn)) & (<i32>(last >= firstOwn)));
  return moved * <f64>size * 0.25 - shared;
}

/** Adds to `changes` by about how much the cost would change without each vertex, of which there are at least two. */
export function sumRemovalCosts(
  draft: Draft,
  center: i32,
  length: i32,
  members: i32,
  count: i32,
  range: i32,
  changes: i32,
): void {
  const stride = draft.dimension * VALUE;
  for (let position = 0; position < count; position++) {
    const index = wordAt(members, position);
    const weight = valueAt(draft.weights, index);
    const points = draft.points + draft.startOf(index) * VALUE;
    for (let vertex = 0, own = center, firstOwn = 0; vertex < length; vertex++, own += stride, range += RANGE) {
      const isLast = vertex === length - 1;
      const lastOwn = isLast ? load<i32>(range, 4) : load<i32>(range, RANGE) - 1;
      const previous = vertex > 0 ? own - stride : own + stride;
      const change = removalCost(
        points,
        stride,
        range,
        firstOwn,
        lastOwn,
        previous,
        own,
        isLast ? previous : own + stride,
      );
      setValue(changes, vertex, valueAt(changes, vertex) + weight * change);
      firstOwn = load<i32>(range, 4) + 1;
    }
  }
}
