// Hits at any level and size. Each stretch is normalized by itself, so no one table holds them all, and the search is not
// exact: it takes the most promising windows, and moves their ends for as long as the true distance falls.
import { distanceIn } from '../distance/distance';
import { normalized } from '../sequence/normalize';
import type { Space } from '../sequence/space';
import { bestFirst, type Hit, TakenPoints, type Wanted } from './hit';
import { roughCells, roughWindows, type Scaling, type Window } from './rough-windows';

/** The distance favours short stretches, so a hit is held to between these shares of the pattern's length. */
const [SHORTEST, LONGEST] = [0.5, 2];
const MOST_MOVES = 8;
/** The first and the last step by which a window's ends are moved, as shares of the pattern's length. */
const [COARSE_STEP, FINE_STEP] = [1 / 8, 1 / 32];
/** About how many distances the climb of one window takes. */
const USUAL_TRIES = 25;

const windowsFor = (hits: number): number => 5 * hits + 20;

/** About how many table cells a search takes. */
export function scaledCells(patternLength: number, recordingLength: number, limit: number): number {
  const windows = Math.min(windowsFor(limit), Math.ceil((2 * recordingLength) / patternLength));
  const table = patternLength * Math.min(patternLength, recordingLength);
  return roughCells(patternLength, recordingLength) + windows * USUAL_TRIES * table;
}

export function scaledHits(
  space: Space,
  pattern: Float64Array,
  recording: Float64Array,
  { limit, maxDistance, scaling }: Wanted & { readonly scaling: Scaling },
): Hit[] {
  const [length, total] = [space.lengthOf(pattern), space.lengthOf(recording)];
  const scaled = (values: Float64Array): Float64Array => normalized({ values, dimension: space.dimension }, scaling);
  const shape = scaled(pattern);
  const shortest = Math.min(Math.ceil(SHORTEST * length), total);

  function measure([start, end]: Window, cutoff?: number): Hit {
    return {
      start,
      end,
      distance: distanceIn(space, shape, scaled(space.slice(recording, start, end - 1)), { cutoff }),
    };
  }

  function climb(from: Hit, [low, high]: Window, firstStep: number, lastStep: number): Hit {
    let best = from;
    for (let step = Math.ceil(firstStep); step >= Math.max(lastStep, 1); step >>= 1) {
      for (const [early, late] of [
        [step, 0],
        [-step, 0],
        [0, step],
        [0, -step],
      ]) {
        for (let move = 0; move < MOST_MOVES; move++) {
          const [start, end] = [Math.max(best.start + early, low), Math.min(best.end + late, high)];
          if (end - start < shortest || end - start > LONGEST * length) break;
          const next = measure([start, end], best.distance);
          if (!(next.distance < best.distance)) break;
          best = next;
        }
      }
    }
    return best;
  }

  const candidates: Hit[] = [];
  let near = 0;
  for (const window of roughWindows(space, pattern, recording, scaling)) {
    const candidate = climb(measure(window), [0, total], COARSE_STEP * length, FINE_STEP * length);
    if (candidate.distance <= maxDistance) near++;
    if (candidates.push(candidate) >= windowsFor(Math.min(near, limit))) break;
  }

  // Repeats that follow each other closely share a few points, so the worse is cut back rather than dropped.
  const taken = new TakenPoints(total);
  const hits: Hit[] = [];
  for (const candidate of candidates.sort(bestFirst)) {
    const middle = (candidate.start + candidate.end) >> 1;
    const room: Window = [taken.freeFrom(middle + 1, LONGEST * length), taken.freeUntil(middle, LONGEST * length)];
    const [start, end] = [Math.max(candidate.start, room[0]), Math.min(candidate.end, room[1])];
    if (end - start < shortest) continue;
    const hit = climb(measure([start, end]), room, FINE_STEP * length, 1);
    if (hit.distance > maxDistance) continue;
    taken.take(hit);
    // One that was cut back may be worse than those after it, so more are finished than are wanted.
    if (hits.push(hit) >= 2 * limit) break;
  }
  return hits.sort(bestFirst).slice(0, limit);
}
