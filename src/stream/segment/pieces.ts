// An open segment is saved in pieces, so that a reading costs only the last of them.
import * as v from 'valibot';
import type { State } from '../../sequence/sequence';
import { packedNumbers, packNumbers } from '../packing';
import { finiteNumber, parseStored, type SnapshotWriter, storedState } from '../snapshot';
import { bytesOfCells, emptySegment, type OpenSegment, PACES } from './segment';

export const SEGMENT_SNAPSHOT_VERSION = 1;
const PIECE_READINGS = 128;

const whole = (least: number): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(least));

const pieceSchema = v.pipe(
  v.object({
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
    times: packedNumbers,
    cells: v.union([packedNumbers, v.array(v.nullable(storedState))]),
  }),
  v.check(({ times, cells, dimension }) => times.length > 0 && cells.length === times.length * dimension),
  v.check(({ times }) => times.every((time, at) => !(time < times[at - 1]))),
);

export type Piece = v.InferOutput<typeof pieceSchema>;

export const nameOfPiece = (topic: string, index: number): string => `open${index}:${topic}`;

export const pieceCountOf = ({ times }: OpenSegment): number => Math.ceil(times.length / PIECE_READINGS);

const SOURCE = Symbol('source');

interface LazyPiece {
  readonly [SOURCE]: { readonly open: OpenSegment; readonly from: number; readonly to: number };
}

/** A piece's readings are packed only when they are read, so a snapshot that is kept in memory does not double them. */
const LAZY_READINGS: PropertyDescriptorMap = {
  times: {
    enumerable: true,
    get(this: LazyPiece): string {
      const { open, from, to } = this[SOURCE];
      return packNumbers(new Float64Array(open.times.slice(from, to)));
    },
  },
  cells: {
    enumerable: true,
    get(this: LazyPiece): unknown {
      const { open, from, to } = this[SOURCE];
      const cells = open.cells.slice(from * open.dimension, to * open.dimension);
      return cells.every(Number.isFinite)
        ? packNumbers(new Float64Array(cells as number[]))
        : cells.map((cell) => (Number.isNaN(cell) ? null : cell));
    },
  },
};

function packPiece(topic: string, open: OpenSegment, index: number): object {
  const { dimension, fields, unit, id, pace, active } = open;
  const source = { open, from: index * PIECE_READINGS, to: Math.min((index + 1) * PIECE_READINGS, open.times.length) };
  const piece = { topic, index, start: open.times[0], dimension, fields, unit, id, pace, active, [SOURCE]: source };
  return Object.defineProperties(piece, LAZY_READINGS);
}

export function savePiece(writer: SnapshotWriter, topic: string, open: OpenSegment, index: number): void {
  writer.put(nameOfPiece(topic, index), () => packPiece(topic, open, index));
}

/** Throws an InputError if the data is no piece. */
export function readPiece(data: unknown): Piece {
  return parseStored(pieceSchema, data);
}

/** One topic's segment, from the pieces that fit its first. A crash in mid-save can leave others, which it counts. */
export function joinPieces(pieces: readonly Piece[]): { open: OpenSegment; lost: number } {
  const sorted = pieces.toSorted((a, b) => a.index - b.index);
  const [{ start, dimension, fields, unit }] = sorted;
  const open = emptySegment(dimension, fields, unit);
  let lost = 0;
  for (const piece of sorted) {
    if (piece.start !== start || piece.dimension !== dimension || piece.times[0] < open.times[open.times.length - 1]) {
      lost += piece.times.length;
      continue;
    }
    const cells = Array.from<State | null, State>(piece.cells, (cell) => cell ?? NaN);
    piece.times.forEach((time, index) => {
      const values = cells.slice(index * dimension, (index + 1) * dimension);
      open.times.push(time);
      for (const value of values) open.cells.push(value);
      if (values.some(Number.isNaN)) open.gaps++;
    });
    open.bytes += bytesOfCells(cells, dimension);
    open.active = Math.min(piece.active, open.times.length);
    open.id = piece.id;
    open.pace = piece.pace;
  }
  open.wasAbove = open.active === open.times.length;
  return { open, lost };
}
