// The inner loops of the quad layout. A strip is four rows, and one of its columns is a group: a vector for each row.
import { GROUP, storeGroup, VECTOR } from '../exact/lanes';

function square(a: v128, b: v128): v128 {
  const gap = f32x4.sub(a, b);
  return f32x4.mul(gap, gap);
}

/** Costs are never negative, so their bits compare as they do, and the minimum of integers is the quicker one. */
function cell(cost: v128, left: v128, diagonal: v128, up: v128): v128 {
  return f32x4.add(cost, i32x4.min_s(i32x4.min_s(diagonal, left), up));
}

/** Goes on with a strip from the column before `strip`, for one channel. */
export function sweepLine(vertices: i32, points: i32, above: i32, strip: i32, end: i32): void {
  const vertex0 = v128.load_splat<f32>(vertices),
    vertex1 = v128.load_splat<f32>(vertices, 4),
    vertex2 = v128.load_splat<f32>(vertices, 8),
    vertex3 = v128.load_splat<f32>(vertices, 12);
  let left0 = v128.load(strip - GROUP),
    left1 = v128.load(strip - GROUP, 16),
    left2 = v128.load(strip - GROUP, 32),
    left3 = v128.load(strip - GROUP, 48);
  let diagonal = v128.load(above - GROUP, 48);
  do {
    const point = v128.load(points);
    const up = v128.load(above, 48);
    const cell0 = cell(square(point, vertex0), left0, diagonal, up);
    const cell1 = cell(square(point, vertex1), left1, left0, cell0);
    const cell2 = cell(square(point, vertex2), left2, left1, cell1);
    left3 = cell(square(point, vertex3), left3, left2, cell2);
    storeGroup(strip, (left0 = cell0), (left1 = cell1), (left2 = cell2), left3);
    diagonal = up;
    points += VECTOR;
    above += GROUP;
    strip += GROUP;
  } while (strip < end);
}

/** The same for several channels. */
export function sweepSpace(vertices: i32, dimension: i32, points: i32, above: i32, strip: i32, end: i32): void {
  const verticesEnd = vertices + dimension * VECTOR;
  let left0 = v128.load(strip - GROUP),
    left1 = v128.load(strip - GROUP, 16),
    left2 = v128.load(strip - GROUP, 32),
    left3 = v128.load(strip - GROUP, 48);
  let diagonal = v128.load(above - GROUP, 48);
  do {
    let point = v128.load(points);
    let cost0 = square(point, v128.load_splat<f32>(vertices)),
      cost1 = square(point, v128.load_splat<f32>(vertices, 4)),
      cost2 = square(point, v128.load_splat<f32>(vertices, 8)),
      cost3 = square(point, v128.load_splat<f32>(vertices, 12));
    let channel = vertices + VECTOR;
    do {
      point = v128.load((points += VECTOR));
      cost0 = f32x4.add(cost0, square(point, v128.load_splat<f32>(channel)));
      cost1 = f32x4.add(cost1, square(point, v128.load_splat<f32>(channel, 4)));
      cost2 = f32x4.add(cost2, square(point, v128.load_splat<f32>(channel, 8)));
      cost3 = f32x4.add(cost3, square(point, v128.load_splat<f32>(channel, 12)));
    } while ((channel += VECTOR) < verticesEnd);
    const up = v128.load(above, 48);
    const cell0 = cell(cost0, left0, diagonal, up);
    const cell1 = cell(cost1, left1, left0, cell0);
    const cell2 = cell(cost2, left2, left1, cell1);
    left3 = cell(cost3, left3, left2, cell2);
    storeGroup(strip, (left0 = cell0), (left1 = cell1), (left2 = cell2), left3);
    diagonal = up;
    points += VECTOR;
    above += GROUP;
    strip += GROUP;
  } while (strip < end);
}
