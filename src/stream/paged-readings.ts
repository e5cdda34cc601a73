import * as v from 'valibot';
import type { State } from '../sequence/sequence';
import { packedJson, packJson, unpackJson } from './packed-json';
import { packedNumbers, packNumbers, unpackNumbers } from './packing';
import { finiteNumber, storedState } from './snapshot';

const READINGS_A_PAGE = 128;

export interface Columns {
  readonly times: number[];
  /** Reading after reading, NaN where a value is missing. */
  readonly cells: State[];
}

type Cells = (State | null)[];

/** Some readings as JSON, compressed if there will be no more of them. It is never changed. */
export type Page = { readonly times: string; readonly cells: string | Cells } | { readonly packed: string };

const storedCells = v.array(v.nullable(storedState));
const textOf = (content: v.GenericSchema): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.check((text) => v.is(content, text)),
  );

export const storedPage: v.GenericSchema<unknown, Page> = v.union([
  v.object({ times: textOf(packedNumbers), cells: v.union([textOf(packedNumbers), storedCells]) }),
  v.object({ packed: textOf(v.pipe(packedJson, v.object({ times: v.array(finiteNumber), cells: storedCells }))) }),
]);

/** Quick to make, as it may be saved after every reading. */
function openPageOf({ times, cells }: Columns): Page {
  return {
    times: packNumbers(new Float64Array(times)),
    cells: cells.every(Number.isFinite)
      ? packNumbers(new Float64Array(cells as number[]))
      : cells.map((cell) => (Number.isNaN(cell) ? null : (cell as State))),
  };
}

const valuesOf = (cells: string | Cells): State[] =>
  typeof cells === 'string' ? Array.from(unpackNumbers(cells)) : cells.map((cell) => cell ?? NaN);

export function columnsOf(page: Page): Columns {
  if ('times' in page) return { times: Array.from(unpackNumbers(page.times)), cells: valuesOf(page.cells) };
  const { times, cells } = unpackJson(page.packed) as { times: number[]; cells: Cells };
  return { times, cells: valuesOf(cells) };
}

/** A growing list of readings. All but the latest are kept as the pages that are saved, so memory has them only once. */
export class PagedReadings {
  length = 0;
  /** The times of the first and the last reading. */
  start = NaN;
  end = NaN;
  private readonly fullPages: Page[] = [];
  private latest: Columns = { times: [], cells: [] };

  constructor(readonly dimension: number) {}

  get pageCount(): number {
    return Math.ceil(this.length / READINGS_A_PAGE);
  }

  page(index: number): Page {
    return this.fullPages[index] ?? openPageOf(this.latest);
  }

  add(time: number, values: readonly State[]): void {
    this.latest.times.push(time);
    for (const value of values) this.latest.cells.push(value);
    if (this.length++ === 0) this.start = time;
    this.end = time;
    if (this.latest.times.length < READINGS_A_PAGE) return;
    this.fullPages.push({ packed: packJson(this.latest) });
    this.latest = { times: [], cells: [] };
  }

  /** Adds a saved page's readings. If it fits in as it is, it is kept itself. */
  addPage(page: Page, { times, cells }: Columns = columnsOf(page)): void {
    const { dimension, length } = this;
    if ('packed' in page && times.length === READINGS_A_PAGE && length % READINGS_A_PAGE === 0) {
      this.fullPages.push(page);
      this.length += times.length;
      [this.start, this.end] = [length === 0 ? times[0] : this.start, times[times.length - 1]];
    } else times.forEach((time, at) => this.add(time, cells.slice(at * dimension, (at + 1) * dimension)));
  }

  timeAt(index: number): number {
    return index === this.length - 1 ? this.end : this.slice(index, index + 1).times[0];
  }

  /** `to` is exclusive. */
  slice(from: number = 0, to: number = this.length): Columns {
    const { dimension, fullPages } = this;
    const columns: Columns = { times: [], cells: [] };
    for (let at = from; at < to;) {
      const index = Math.floor(at / READINGS_A_PAGE);
      const { times, cells } = index < fullPages.length ? columnsOf(fullPages[index]) : this.latest;
      for (let row = at % READINGS_A_PAGE; row < READINGS_A_PAGE && at < to; row++, at++) {
        columns.times.push(times[row]);
        for (let channel = 0; channel < dimension; channel++) columns.cells.push(cells[row * dimension + channel]);
      }
    }
    return columns;
  }
}
