// A typed array of its own costs microseconds to make, as much as a small warping table, and a view next to nothing. So
// the arrays that an algorithm makes by the thousand are cut from larger ones. Each keeps its whole slab alive and takes
// it along to another thread, so none may be stored or sent.
const SLAB_BYTES = 64 * 1024;
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;

let slab = new ArrayBuffer(0);
let used = 0;

/** The offset of `bytes` unused bytes in `slab`. */
function take(bytes: number): number {
  if (used + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  return offset;
}

/** Zeros. */
export function floats(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > SLAB_BYTES / 4) return new Float64Array(length);
  const offset = take(bytes);
  return new Float64Array(slab, offset, length);
}

/** Zeros. */
export function integers(length: number): Int32Array {
  const bytes = length * Int32Array.BYTES_PER_ELEMENT;
  if (bytes > SLAB_BYTES / 4) return new Int32Array(length);
  const offset = take(bytes);
  return new Int32Array(slab, offset, length);
}

export function copyOf(values: Float64Array): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}

export function floatsFrom(length: number, valueAt: (index: number) => number): Float64Array {
  const values = floats(length);
  for (let index = 0; index < length; index++) values[index] = valueAt(index);
  return values;
}

/** 0, 1, 2 and so on. */
export function indicesUpTo(length: number): Int32Array {
  const indices = integers(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}
