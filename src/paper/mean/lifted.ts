// Points lifted onto a paraboloid, as (1, x, |x|²). A ball is then the points at which a linear form is positive.
// Readings on a grid put many points on one sphere, so the numbers are whole, and every sign is exact.

/** A lifted point or a linear form. */
export interface Vector {
  readonly exact: readonly bigint[];
  readonly rounded: readonly number[];
}

/** Of the terms of a rounded product. */
const DOUBT = 1e-14;

export function vectorOf(exact: readonly bigint[]): Vector {
  return { exact, rounded: exact.map(Number) };
}

export function product(a: readonly bigint[], b: readonly bigint[]): bigint {
  return a.reduce((total, value, at) => total + value * b[at], 0n);
}

export function isPositiveAt(form: Vector, point: Vector): boolean {
  let [value, size] = [0, 0];
  for (let at = 0; at < form.rounded.length; at++) {
    const term = form.rounded[at] * point.rounded[at];
    value += term;
    size += Math.abs(term);
  }
  return Math.abs(value) > DOUBT * size ? value > 0 : product(form.exact, point.exact) > 0n;
}

/** The mix of two forms that is 0 at `point`. With forms that are determinants, `divisor` leaves one again (Bareiss). */
export function through(point: Vector, pivot: readonly bigint[], other: readonly bigint[], divisor: bigint): bigint[] {
  const [atPivot, atOther] = [product(pivot, point.exact), product(other, point.exact)];
  return other.map((value, at) => (atPivot * value - atOther * pivot[at]) / divisor);
}

/** A number as a whole one, and the doublings that made it so. */
function wholeOf(value: number): [whole: bigint, doublings: number] {
  let doublings = 0;
  for (; !Number.isInteger(value); doublings++) value *= 2;
  return [BigInt(value), doublings];
}

export function lifted(points: Float64Array, dimension: number): Vector[] {
  const wholes = Array.from(points, wholeOf);
  const most = wholes.reduce((found, [, doublings]) => Math.max(found, doublings), 0);
  const scaled = wholes.map(([whole, doublings]) => whole << BigInt(most - doublings));
  return Array.from({ length: points.length / dimension }, (_, index) => {
    const point = scaled.slice(index * dimension, (index + 1) * dimension).map((value, at) => value - scaled[at]);
    return vectorOf([1n, ...point, product(point, point)]);
  });
}

/** As many independent points as there are, each with the form that is negative there and 0 at the others. */
export function simplexOf(points: readonly Vector[]): { readonly corner: number; readonly form: Vector }[] {
  let forms = points[0].exact.map((_, row, { length }) => Array.from({ length }, (_, at) => BigInt(at === row)));
  const corners = new Map<number, number>();
  let determinant = 1n;
  for (let index = 0; index < points.length && corners.size < forms.length; index++) {
    const point = points[index];
    const row = forms.findIndex((form, at) => !corners.has(at) && product(form, point.exact) !== 0n);
    if (row < 0) continue;
    const [pivot, divisor] = [forms[row], determinant];
    forms = forms.map((form) => (form === pivot ? form : through(point, pivot, form, divisor)));
    determinant = product(pivot, point.exact);
    corners.set(row, index);
  }
  return [...corners].map(([row, corner]) => ({
    corner,
    form: vectorOf(forms[row].map((value) => (determinant > 0n ? -value : value))),
  }));
}
