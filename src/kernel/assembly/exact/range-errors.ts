// The squared errors of ranges, for eight ends at a time. A block is the eight points from a multiple of eight. In the
// row of a start, lane i is the range that ends with point i of the current block.
//
// Sums are always relative to a point of the range itself, so that neither offsets nor steps make them cancel.
import { fill, GROUP, LANES, setValue, storeGroup, VALUE, valueAt, VECTOR, WORD, wordAt } from './lanes';

const HEADER: i32 = GROUP;
export const BLOCK_ROWS: i32 = LANES * GROUP;

/** The size of an array with a value for each point or prefix, and room for the last block to overhang. */
export function layerBytes(length: i32): i32 {
  return (length / LANES + 2) * GROUP;
}

export function rangeErrorsBytes(length: i32, dimension: i32): i32 {
  return HEADER + (LANES + 2) * layerBytes(length) + dimension * (2 * layerBytes(length) + 2 * GROUP);
}

function errorOf(sum: v128, square: v128, lanes: i32, shares: i32): v128 {
  sum = f64x2.add(sum, v128.load(lanes));
  return f64x2.sub(f64x2.add(square, v128.load(lanes, GROUP)), f64x2.mul(f64x2.mul(sum, v128.load(shares)), sum));
}

/** Adds one channel to a row. `sum` and `square` are of the points before the current block, `lanes` of those in it. */
function addRow(row: i32, sum: f64, square: f64, lanes: i32, shares: i32, adds: bool): void {
  const sums = f64x2.splat(sum),
    squares = f64x2.splat(square);
  let error0 = errorOf(sums, squares, lanes, shares),
    error1 = errorOf(sums, squares, lanes + 16, shares + 16),
    error2 = errorOf(sums, squares, lanes + 32, shares + 32),
    error3 = errorOf(sums, squares, lanes + 48, shares + 48);
  if (adds) {
    error0 = f64x2.add(error0, v128.load(row));
    error1 = f64x2.add(error1, v128.load(row, 16));
    error2 = f64x2.add(error2, v128.load(row, 32));
    error3 = f64x2.add(error3, v128.load(row, 48));
  }
  storeGroup(row, error0, error1, error2, error3);
}

/** Works out the rows that are asked for. It lies at the start of `rangeErrorsBytes` of its own. */
@unmanaged
export class RangeErrors {
  rows!: i32;
  /** 1, 1/2, 1/3 and so on. */
  private shares!: i32;
  /** For each block, the current one when its rows were last filled. */
  private filledAt!: i32;
  /**
   * Each has its values; then for each block the sum and the sum of squares from its own first point, and both again for
   * all points from it up to the current block; then those two for each lane.
   */
  private channels!: i32;
  private channelsEnd!: i32;
  private stride!: i32;
  private current!: i32;

  /** Adds each prefix's error to `wholes`. */
  take(input: i32, length: i32, dimension: i32, wholes: i32): void {
    const stride = (this.stride = layerBytes(length));
    this.rows = changetype<i32>(this) + HEADER;
    this.shares = this.rows + LANES * stride;
    this.filledAt = this.shares + stride;
    this.channels = this.filledAt + stride;
    this.channelsEnd = this.channels + dimension * this.channelBytes;
    memory.fill(this.filledAt, 0, stride / LANES);
    for (let index = 0; index < length + LANES; index++) setValue(this.shares, index, 1.0 / <f64>(index + 1));
    for (let channel = this.channels; channel < this.channelsEnd; channel += this.channelBytes, input += VALUE) {
      let sum: f64 = 0,
        square: f64 = 0;
      for (let index = 0; index < length + LANES - 1; index++) {
        const value = valueAt(input, min(index, length - 1) * dimension);
        const gap = value - load<f64>(input);
        sum += gap;
        square += gap * gap;
        setValue(channel, index, value);
        setValue(wholes, index + 1, valueAt(wholes, index + 1) + (square - sum * valueAt(this.shares, index) * sum));
      }
    }
  }

  /** Makes `block` the current one. Fills its rows, and the first row of each block back to `oldest`. */
  moveTo(block: i32, oldest: i32): void {
    this.current = block;
    fill(this.rows + block * BLOCK_ROWS, LANES * LANES, 0);
    for (let channel = this.channels; channel < this.channelsEnd; channel += this.channelBytes) {
      this.addInnerRows(channel);
      this.addFirstRows(channel, oldest);
    }
  }

  isFilled(block: i32): bool {
    return wordAt(this.filledAt, block) === this.current;
  }

  /** Fills all rows of an earlier block. */
  fillBlock(block: i32): void {
    store<i32>(this.filledAt + block * WORD, this.current);
    const first = this.current * LANES;
    for (let channel = this.channels; channel < this.channelsEnd; channel += this.channelBytes) {
      const lanes = channel + 2 * this.stride;
      const origin = valueAt(channel, first);
      const adds = channel > this.channels;
      const later = this.sumsOf(channel, block + 1);
      let sum = valueAt(later, 2),
        square = valueAt(later, 3);
      let shares = this.shares + (first - (block + 1) * LANES) * VALUE;
      let row = this.rows + (block + 1) * BLOCK_ROWS;
      for (let point = channel + (block + 1) * GROUP - VALUE; point > channel + block * GROUP; point -= VALUE) {
        const gap = load<f64>(point) - origin;
        inline.always(addRow((row -= GROUP), (sum += gap), (square += gap * gap), lanes, (shares += VALUE), adds));
      }
    }
  }

  private get channelBytes(): i32 {
    return 2 * this.stride + 2 * GROUP;
  }

  private sumsOf(channel: i32, block: i32): i32 {
    return channel + this.stride + block * 2 * VECTOR;
  }

  private addInnerRows(channel: i32): void {
    const points = channel + this.current * GROUP;
    const rows = this.rows + this.current * BLOCK_ROWS;
    const lanes = channel + 2 * this.stride;
    const shares = this.shares;
    for (let start = LANES - 2; start >= 0; start--) {
      let sum: f64 = 0,
        square: f64 = 0;
      for (let lane = start + 1; lane < LANES; lane++) {
        const gap = valueAt(points, lane) - valueAt(points, start);
        const at = rows + start * GROUP + lane * VALUE;
        sum += gap;
        square += gap * gap;
        store<f64>(at, load<f64>(at) + (square - sum * valueAt(shares, lane - start) * sum));
        setValue(lanes, lane, sum);
        setValue(lanes + GROUP, lane, square);
      }
    }
    setValue(lanes, 0, 0);
    setValue(lanes + GROUP, 0, 0);
    const sums = this.sumsOf(channel, this.current);
    v128.store(sums, f64x2(valueAt(lanes, LANES - 1), valueAt(lanes + GROUP, LANES - 1)));
    v128.store(sums, f64x2.splat(0), 16);
  }

  private addFirstRows(channel: i32, oldest: i32): void {
    const lanes = channel + 2 * this.stride;
    const origin = load<f64>(channel + this.current * GROUP);
    const adds = channel > this.channels;
    let sum: f64 = 0,
      square: f64 = 0;
    let shares = this.shares,
      sums = this.sumsOf(channel, this.current),
      row = this.rows + this.current * BLOCK_ROWS;
    for (let point = channel + (this.current - 1) * GROUP; point >= channel + oldest * GROUP; point -= GROUP) {
      const own = load<f64>((sums -= 2 * VECTOR));
      const shift = load<f64>(point) - origin;
      const shifted = own + <f64>LANES * shift;
      setValue(sums, 2, (sum += shifted));
      setValue(sums, 3, (square += valueAt(sums, 1) + shift * (own + shifted)));
      inline.always(addRow((row -= BLOCK_ROWS), sum, square, lanes, (shares += GROUP), adds));
    }
  }
}
