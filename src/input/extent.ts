// How large a payload is, found without parsing it.
import type { Bulk } from './cells/heap-room';
import { isBytes, isList, isRecord } from './cells/kinds';
import { textExtentOf } from './text/text-extent';

export interface Extent extends Bulk {
  /** The entries of its longest list: a table's rows, a row's cells, an array's or an element's children. */
  longest: number;
  /** Those of the outermost list, where it is a batch. They do not count towards `longest`. */
  sequences: number;
}

const DEEPEST_WRAPPING = 8;
const MOST_VISITS = 5_000_000;
/** Scanning more would itself hold everything up. */
const LONGEST_SCAN = 250_000_000;
/** A shorter text costs about as much as a row. */
const SHORT_TEXT = 256;
/** A number that is copied takes this much of what a cell of text does. */
const SHARE_OF_CELL = 1 / 8;

function bytesOf(text: string | ArrayBuffer | ArrayBufferView): Uint8Array {
  if (typeof text === 'string') return Buffer.from(text.slice(0, LONGEST_SCAN));
  return ArrayBuffer.isView(text) ? Buffer.from(text.buffer, text.byteOffset, text.byteLength) : Buffer.from(text);
}

/** Counts a payload's entries, and stops as soon as a list has more than `enough`. */
class Measure implements Extent {
  longest = 0;
  sequences = 0;
  rows = 0;
  cells = 0;
  characters = 0;
  private visits = 0;

  constructor(
    private readonly enough: number,
    private readonly hasPolylines: boolean,
  ) {}

  value(value: unknown, depth: number, isBatch = false): void {
    if (depth > DEEPEST_WRAPPING || this.longest > this.enough || this.visits++ > MOST_VISITS) return;
    if (typeof value === 'string' || isBytes(value)) this.text(bytesOf(value), isBatch);
    else if (isList(value)) this.list(value, depth, isBatch);
    else if (isRecord(value)) {
      if (value.type === 'Buffer' && Array.isArray(value.data)) {
        return this.text(Buffer.from(value.data.every(Number.isInteger) ? value.data : []), isBatch);
      }
      let keys = 0;
      for (const key in value) {
        if (++keys > this.enough) break;
        if (typeof value[key] === 'object') this.value(value[key], depth + 1, isBatch && key === 'features');
      }
      this.count(keys);
    }
  }

  private count(entries: number, isBatch = false): void {
    if (isBatch) this.sequences = Math.max(this.sequences, entries);
    else this.longest = Math.max(this.longest, entries);
  }

  private list(list: ArrayLike<unknown>, depth: number, isBatch: boolean): void {
    this.count(list.length, isBatch);
    this.cells += list.length * SHARE_OF_CELL;
    if (this.longest > this.enough || typeof list[0] === 'number') return;
    for (let at = 0; at < list.length && this.visits++ < MOST_VISITS; at++) {
      const entry = list[at];
      if (typeof entry === 'string' ? entry.length > SHORT_TEXT : isBatch || at === 0 || !isRecord(entry)) {
        this.value(entry, depth + 1);
      }
    }
  }

  private text(bytes: Uint8Array, isBatch: boolean): void {
    const { outermost, longest, rows, cells } = textExtentOf(
      bytes.subarray(0, LONGEST_SCAN),
      isBatch ? Math.max(this.enough, MOST_VISITS) : this.enough,
      this.hasPolylines,
    );
    this.count(outermost, isBatch);
    this.count(longest);
    this.rows += rows;
    this.cells += cells;
    this.characters += bytes.length;
  }
}

/** The counts are rough, and are cut short once a list has more than `enough` entries. */
export function extentOf(payload: unknown, enough: number, isBatch: boolean, hasPolylines: boolean): Extent {
  const measure = new Measure(enough, hasPolylines);
  measure.value(payload, 0, isBatch);
  return measure;
}
