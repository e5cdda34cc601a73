import { describeValue, InputError } from '../../base/errors';
import { metrics } from '../../sequence/metrics';
import type { Fix } from './fix';
import type { Track } from './xml-tracks';

const NEARBY_METRES = 500;
const FASTEST_METRES_A_SECOND = 100;

const metresBetween = metrics.haversine(2);
const isPlaced = ({ latitude, longitude }: Fix): boolean =>
  Boolean(latitude || longitude) && !Number.isNaN(latitude + longitude);
const timeOf = (fix: Fix | undefined): number => Date.parse(String(fix?.time));

/** Whether one traveller could have gone on from the first fix to the second. */
function continues(from: Fix, to: Fix): boolean {
  const places = Float64Array.of(from.latitude, from.longitude, to.latitude, to.longitude);
  const seconds = (timeOf(to) - timeOf(from)) / 1000 || 0;
  return seconds >= 0 && metresBetween(places, 0, places, 1) <= NEARBY_METRES + seconds * FASTEST_METRES_A_SECOND;
}

/** A few points with a time, such as a planned route's stops, must not cost the others their place. */
export function withUsualTimes(fixes: Fix[]): Fix[] {
  const timed = fixes.filter(({ time }) => time !== undefined).length;
  return timed === 0 || timed * 2 > fixes.length
    ? fixes
    : fixes.map(({ latitude, longitude }) => ({ latitude, longitude }));
}

/** The tracks of a file as one route. Throws if they cannot be of one journey. */
export function joinTracks(tracks: readonly Track[]): Fix[] {
  const placed = tracks.filter(({ fixes }) => fixes.some(isPlaced));
  if (placed.length === 0) throw new InputError('The track has no positions.');
  const ends = placed.map(({ name, fixes }) => ({
    name,
    first: fixes.find(isPlaced) as Fix,
    last: fixes.findLast(isPlaced) as Fix,
  }));
  ends.sort((a, b) => timeOf(a.first) - timeOf(b.first) || 0);
  const stray = ends.findIndex(({ first }, at) => at > 0 && !continues(ends[at - 1].last, first));
  if (stray > 0) {
    const [before, after] = [stray - 1, stray].map((at) => describeValue(ends[at].name ?? at + 1));
    throw new InputError(
      `The file holds ${placed.length} tracks, and track ${after} does not go on where ${before} ends. ` +
        'Send one at a time, or set input to "batch".',
      { code: 'batch' },
    );
  }
  return withUsualTimes(placed.flatMap(({ fixes }) => fixes));
}
