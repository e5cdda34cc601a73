import { getHeapStatistics } from 'node:v8';
import { InputError } from '../base/errors';
import { extentOf } from '../input/extent';
import type { Limits } from '../options/engine';
import { LimitError, OVERHEAD_BYTES } from './limits';

/** A header, titles and gaps are no points. Up to this many over, a payload is read, and its points are counted. */
const SPARE_ENTRIES = 10_000;
/** What reading takes at its peak, measured on tables and JSON. */
const BYTES = { row: 200, cell: 50, character: 2 };
const SHARE_OF_HEAP = 0.7;
const MEGABYTE = 2 ** 20;

let heapBytes: number | undefined;

/** Refuses what is far too large before it is parsed, which would hold up Node-RED or exhaust its heap. */
export function assertPayloadSize(
  payload: unknown,
  { maxPoints, maxBufferedBytes }: Limits,
  isBatch = false,
  encoding?: string,
): void {
  if (typeof payload === 'number' || (typeof payload === 'string' && payload.length < SPARE_ENTRIES)) return;
  const enough = maxPoints + SPARE_ENTRIES;
  const { longest, sequences, rows, cells, characters } = extentOf(payload, enough, isBatch, encoding !== undefined);
  if (longest > enough) throw new LimitError('maxPoints', maxPoints, `The payload has over ${enough} rows or values`);
  if (sequences > SPARE_ENTRIES && sequences * OVERHEAD_BYTES > maxBufferedBytes) {
    const what = `The batch's ${sequences} sequences would take over ${sequences * OVERHEAD_BYTES} bytes`;
    throw new LimitError('maxBufferedBytes', maxBufferedBytes, what);
  }
  const bytes = rows * BYTES.row + cells * BYTES.cell + characters * BYTES.character;
  heapBytes ??= getHeapStatistics().heap_size_limit;
  if (bytes > heapBytes * SHARE_OF_HEAP) {
    throw new InputError(
      `The payload is too large: reading it would take about ${Math.round(bytes / MEGABYTE)} MB, and Node-RED's ` +
        `heap has ${Math.round(heapBytes / MEGABYTE)} MB. Send it row by row, or raise --max-old-space-size.`,
    );
  }
}
