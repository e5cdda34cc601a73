// An open segment is saved in pieces, so that a reading costs only the last of them.
import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { columnsOf, type Page, storedPage } from '../paged-readings';
import { finiteNumber, parseStored, type SnapshotWriter, storedState } from '../snapshot';
import { bytesOfCells, OpenSegment, PACES } from './segment';

/** Version 1 has no compressed pages. */
export const SEGMENT_SNAPSHOT_VERSION = 2;

const whole = (least: number): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(least));

const heading = v.object({
  topic: v.string(),
  index: whole(0),
  /** The time of the segment's first reading, which tells its pieces from an older segment's. */
  start: finiteNumber,
  dimension: whole(1),
  fields: v.optional(v.array(v.string())),
  unit: v.optional(v.string()),
  id: v.optional(storedState),
  pace: v.picklist(PACES),
  active: whole(1),
});

export type Piece = v.InferOutput<typeof heading> & { readonly page: Page };

export const nameOfPiece = (topic: string, index: number): string => `open${index}:${topic}`;

function packPiece(topic: string, open: OpenSegment, index: number): object {
  const { dimension, fields, unit, id, pace, active, readings } = open;
  return { topic, index, start: readings.start, dimension, fields, unit, id, pace, active, ...readings.page(index) };
}

export function savePiece(writer: SnapshotWriter, topic: string, open: OpenSegment, index: number): void {
  writer.put(nameOfPiece(topic, index), () => packPiece(topic, open, index));
}

/** Throws an InputError if the data is no piece. */
export function readPiece(data: unknown): Piece {
  const piece = Object.assign(parseStored(heading, data), { page: parseStored(storedPage, data) });
  const { times, cells } = columnsOf(piece.page);
  const isInOrder = times.every((time, at) => at === 0 || time >= times[at - 1]);
  if (times.length > 0 && cells.length === times.length * piece.dimension && isInOrder) return piece;
  throw new InputError('Its readings are not valid.');
}

/** One topic's segment, from the pieces that fit its first. A crash in mid-save can leave others, which it counts. */
export function joinPieces(pieces: readonly Piece[]): { open: OpenSegment; lost: number } {
  const sorted = pieces.toSorted((a, b) => a.index - b.index);
  const [{ start, dimension, fields, unit }] = sorted;
  const open = new OpenSegment(dimension, fields, unit);
  const { readings } = open;
  let lost = 0;
  for (const piece of sorted) {
    const { times, cells } = columnsOf(piece.page);
    if (piece.start !== start || piece.dimension !== dimension || times[0] < readings.end) {
      lost += times.length;
      continue;
    }
    readings.addPage(piece.page, { times, cells });
    open.gaps += times.filter((_, at) => cells.slice(at * dimension, (at + 1) * dimension).some(Number.isNaN)).length;
    open.bytes += bytesOfCells(cells, dimension);
    open.active = Math.min(piece.active, readings.length);
    open.id = piece.id;
    open.pace = piece.pace;
  }
  open.activeAt = readings.timeAt(open.active - 1);
  open.wasAbove = open.isAtWork;
  return { open, lost };
}
