// When a cost is taken from the corridor of assembly/coarse/corridor.ts rather than from the whole table.
import { type Pair, TABLE_CELLS } from '../contracts/warping';
import { GLOBE } from './measure';

/** Its cells take 4 bytes. */
const MOST_CELLS = 2 * TABLE_CELLS;
/** With many more, the grid's rounding could overflow a sum. */
const MOST_CHANNELS = 4096;
/** It saves on every cell for each channel past two, and pays for every point. This is where those are even. */
const LEAST_CHANNEL_POINTS = 160;
const LEAST_POINTS = 24;

export function suitsCorridor({ space, rows, columns, low, high }: Pair, metric: number): boolean {
  const [rowCount, columnCount] = [space.lengthOf(rows), space.lengthOf(columns)];
  const shorter = Math.min(rowCount, columnCount);
  // A unit vector and its arc take as long as four channels, and an arc of any length as thirty.
  const channels = metric === GLOBE ? 30 : space.metric === 'haversine' ? 4 : space.dimension;
  return (
    (channels - 2) * shorter >= LEAST_CHANNEL_POINTS &&
    shorter >= LEAST_POINTS &&
    channels <= MOST_CHANNELS &&
    rowCount * columnCount <= MOST_CELLS &&
    low <= 1 - rowCount &&
    high >= columnCount - 1
  );
}
