// Version 1 of the saved state has a snapshot for each cycle, with 16-bit levels. They move into the history's pages.
import * as v from 'valibot';
import { parseStored } from '../../snapshot';
import { type Cycle, storedCycle } from './cycle';

export const SINGLE_CYCLE_PREFIX = 'cycle ';

const shapeWithLevels = v.pipe(
  v.looseObject({ levels: v.string(), scales: v.array(v.number()) }),
  v.transform(({ levels, ...shape }) => {
    const bytes = Buffer.from(levels, 'base64');
    const levelAt = (at: number): number => (at < 0 ? 0 : bytes.readUInt16LE(2 * at));
    const dimension = shape.scales.length >> 1;
    const moves = Array.from({ length: bytes.length >> 1 }, (_, at) => levelAt(at) - levelAt(at - dimension));
    return { ...shape, moves };
  }),
);

const singleCycle = v.object({
  topic: v.string(),
  cycle: v.looseObject({ shape: v.union([shapeWithLevels, v.unknown()]) }),
});

/** Throws an InputError if the snapshot is damaged. */
export function readSingleCycle(data: unknown): { topic: string; cycle: Cycle } {
  const { topic, cycle } = parseStored(singleCycle, data);
  return { topic, cycle: parseStored(storedCycle, cycle) };
}
