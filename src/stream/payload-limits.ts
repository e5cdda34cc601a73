import { assertHeapRoom } from '../input/cells/heap-room';
import { extentOf } from '../input/extent';
import type { Limits } from '../options/engine';
import { LimitError, OVERHEAD_BYTES } from './limits';

/** A header, titles and gaps are no points. Up to this many over, a payload is read, and its points are counted. */
const SPARE_ENTRIES = 10_000;

/** Refuses what is far too large before it is parsed, which would hold up Node-RED or exhaust its heap. */
export function assertPayloadSize(
  payload: unknown,
  { maxPoints, maxBufferedBytes }: Limits,
  isBatch = false,
  encoding?: string,
): void {
  if (typeof payload === 'number' || (typeof payload === 'string' && payload.length < SPARE_ENTRIES)) return;
  const enough = maxPoints + SPARE_ENTRIES;
  const extent = extentOf(payload, enough, isBatch, encoding !== undefined);
  const { longest, sequences } = extent;
  if (longest > enough) throw new LimitError('maxPoints', maxPoints, `The payload has over ${enough} rows or values`);
  if (sequences > SPARE_ENTRIES && sequences * OVERHEAD_BYTES > maxBufferedBytes) {
    const what = `The batch's ${sequences} sequences would take over ${sequences * OVERHEAD_BYTES} bytes`;
    throw new LimitError('maxBufferedBytes', maxBufferedBytes, what);
  }
  assertHeapRoom(extent);
}
