import { getHeapStatistics } from 'node:v8';
import { InputError } from '../../base/errors';

/** What reading has to make. */
export interface Bulk {
  rows: number;
  cells: number;
  characters: number;
}

/** What each takes at the peak of reading, in tables and JSON. */
const BYTES = { row: 200, cell: 50, character: 2 };
const SHARE_OF_HEAP = 0.7;
const MEGABYTE = 2 ** 20;

let heapBytes: number | undefined;

/** Running out of heap ends the process, so what would is refused. */
export function assertHeapRoom({ rows, cells, characters }: Bulk): void {
  const bytes = rows * BYTES.row + cells * BYTES.cell + characters * BYTES.character;
  heapBytes ??= getHeapStatistics().heap_size_limit;
  if (bytes <= heapBytes * SHARE_OF_HEAP) return;
  throw new InputError(
    `The payload is too large: reading it would take about ${Math.round(bytes / MEGABYTE)} MB, and the heap has ` +
      `${Math.round(heapBytes / MEGABYTE)} MB. Send it row by row, or raise Node's --max-old-space-size.`,
    { code: 'tooLarge' },
  );
}
