import { InputError } from '../base/errors';
import type { SpaceSettings } from '../options/algorithm-settings';
import { type FindSettings, USUAL_LIMIT } from '../options/comparison';
import { place, type Placed } from '../sequence/place';
import { lengthOf, type Sequence } from '../sequence/sequence';
import { assertUsable, metricFor } from '../sequence/usable';
import { exactHits } from './exact-hits';
import type { Hit, Wanted } from './hit';
import { scaledCells, scaledHits } from './scaled-hits';

/** Runs `work`, and says in its input errors what they are about. */
export function about<T>(subject: 'The pattern' | 'The recording', work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`${subject}: ${cause.message}`, { cause }) : cause;
  }
}

export function assertSameChannels(pattern: Sequence, readings: Sequence): void {
  if (readings.dimension === pattern.dimension) return;
  throw new InputError(`The readings have dimension ${readings.dimension}, but the pattern has ${pattern.dimension}.`);
}

interface Checked {
  /** The recording's squares are known to be summable. Beside a short pattern, a second look costs a tenth of the time. */
  readonly isSummable?: boolean;
}

/** Puts both in one space, as they are: a search normalizes each stretch by itself. */
export function placeForSearch(pattern: Sequence, recording: Sequence, given: SpaceSettings & Checked): Placed {
  const settings = { ...given, metric: metricFor(recording.geographic ? recording : pattern, given) };
  assertSameChannels(pattern, recording);
  about('The pattern', () => assertUsable(pattern, settings));
  const needsLook = !given.isSummable || settings.power > 2 || settings.metric === 'haversine';
  if (needsLook) about('The recording', () => assertUsable(recording, settings));
  const placed = place([pattern], { ...settings, normalize: 'none' }, [recording]);
  return { ...placed, series: [...placed.series, placed.space.codesOf(recording)] };
}

export function wantedBy({ limit, maxDistance }: Pick<FindSettings, 'limit' | 'maxDistance'>): Wanted {
  return { limit: limit ?? (maxDistance === undefined ? USUAL_LIMIT : Infinity), maxDistance: maxDistance ?? Infinity };
}

/** The table cells of a search, each counted once. With `normalize` it is an estimate. */
export function findCells(pattern: Sequence, recording: Sequence, settings: FindSettings): number {
  const [length, total] = [lengthOf(pattern), lengthOf(recording)];
  return settings.normalize === 'none' ? length * total : scaledCells(length, total, wantedBy(settings).limit);
}

/** The stretches of the recording that are most like the pattern: the best first, and none overlapping another. */
export function findHits(pattern: Sequence, recording: Sequence, settings: FindSettings & Checked): Hit[] {
  const { normalize } = settings;
  const { space, series } = placeForSearch(pattern, recording, settings);
  if (normalize === 'none') return exactHits(space, series[0], series[1], wantedBy(settings));
  return scaledHits(space, series[0], series[1], { ...wantedBy(settings), scaling: normalize });
}
