// A typed array of its own costs microseconds to make, as much as a small warping table, and a view next to nothing. So
// the arrays that an algorithm makes by the thousand are cut from larger ones. Each keeps its whole slab alive and takes
// it along to another thread, so none may be stored or sent.
const SLAB_BYTES = 64 * 1024;
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
/** Fresh memory is slow to touch, so this many slabs are used again from one `withScratch` to the next. */
const KEPT_SLABS = 16;

interface Slab {
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  used: number;
}

const kept: Slab[] = [];
/** How many of them are in use. Undefined outside `withScratch`. */
let lent: number | undefined;
const FULL: Slab = { buffer: new ArrayBuffer(0), bytes: new Uint8Array(0), used: SLAB_BYTES + 1 };
let slab = FULL;

function freshSlab(): Slab {
  const bytes = new Uint8Array(SLAB_BYTES);
  return { buffer: bytes.buffer, bytes, used: 0 };
}

/** The offset of `bytes` unused bytes in `slab`. */
function take(bytes: number): number {
  if (slab.used + bytes > SLAB_BYTES)
    slab = lent !== undefined && lent < KEPT_SLABS ? (kept[lent++] ??= freshSlab()) : freshSlab();
  const offset = slab.used;
  slab.used += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
  return offset;
}

/** The arrays that `work` makes are valid only until it returns. */
export function withScratch<T>(work: () => T): T {
  if (lent !== undefined) return work();
  const outside = slab;
  slab = FULL;
  lent = 0;
  try {
    return work();
  } finally {
    while (lent > 0) {
      const returned = kept[--lent];
      returned.bytes.fill(0, 0, returned.used);
      returned.used = 0;
    }
    lent = undefined;
    slab = outside;
  }
}

/** Zeros. */
export function floats(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (bytes > SLAB_BYTES / 4) return new Float64Array(length);
  const offset = take(bytes);
  return new Float64Array(slab.buffer, offset, length);
}

/** Zeros. */
export function integers(length: number): Int32Array {
  const bytes = length * Int32Array.BYTES_PER_ELEMENT;
  if (bytes > SLAB_BYTES / 4) return new Int32Array(length);
  const offset = take(bytes);
  return new Int32Array(slab.buffer, offset, length);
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
