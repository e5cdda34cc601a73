// A judged trip, as worldmap draws it: its route, the trip itself, and in red where it left the route.
import { InputError } from '../base/errors';
import { lengthOf, type Sequence } from '../sequence/sequence';
import type { Match } from '../template/judging/match';
import { spreadOut } from '../template/measuring/quantiles';
import { isRoute } from '../template/routes/road-of';
import { goodFixesOf } from '../template/routes/trips/trip';
import type { Template } from '../template/template';
import { mapNameOf, type MapRemoval, removalOf, unwrapped } from './map';

interface Stroke {
  color: string;
  weight: number;
}

export type MapItem =
  | ({ name: string; line: number[][] | number[][][] } & Stroke)
  | { name: string; lat: number; lon: number; icon: string; iconColor: string; popup: string }
  | MapRemoval;

const STROKES = {
  route: { color: '#4a90c2', weight: 7 },
  trip: { color: '#333333', weight: 2 },
  detour: { color: '#d62728', weight: 5 },
} satisfies Record<string, Stroke>;
/** More than a map can show. Drawing happens on Node-RED's own thread. */
const MOST_FIXES = 2000;

/** The good ones among at most `MOST_FIXES`, each with its index. */
function drawnFixesOf(sequence: Sequence): { index: number; place: number[] }[] {
  const { values, times } = sequence;
  const picked = spreadOut([...Array(lengthOf(sequence)).keys()], MOST_FIXES);
  const places = picked.map((index) => [values[2 * index], values[2 * index + 1]]);
  const thinned = {
    values: Float64Array.from(places.flat()),
    dimension: 2,
    times: times && Float64Array.from(picked, (index) => times[index]),
  };
  return goodFixesOf(thinned).map(({ index }) => ({ index: picked[index], place: places[index] }));
}

/** Always the same four names for a topic, so that each trip replaces the last, and a sound one clears its detours. */
export function tripOnMap(
  sequence: Sequence,
  template: Template | undefined,
  match: Pick<Match, 'deviations' | 'reasons'> | undefined,
  topic: string | undefined,
): MapItem[] {
  if (!template || !match || !isRoute(template)) {
    throw new InputError('The format "map" needs the template of a route to compare with. Choose another format.');
  }
  const { deviations, reasons } = match;
  const nameOf = (part: string): string => `${mapNameOf(topic)} ${part}`;
  const route = unwrapped(template.route?.line ?? (template.points as number[][]));
  const fixes = drawnFixesOf(sequence);
  const trip = unwrapped(
    fixes.map(({ place }) => place),
    route[0][1],
  );
  // From the last fix on the route to the first that is back on it.
  const detours = deviations.flatMap(({ at, range }) => {
    if (!at || !range) return [];
    const before = fixes.findLastIndex(({ index }) => index < range[0]);
    const after = fixes.findIndex(({ index }) => index > range[1]);
    return [trip.slice(Math.max(before, 0), after < 0 ? undefined : after + 1)];
  });
  const worst = deviations.findIndex(({ at }) => at);
  const lines = [
    { name: nameOf('usual'), line: route, ...STROKES.route },
    { name: nameOf('trip'), line: trip, ...STROKES.trip },
  ];
  const { at } = deviations[worst] ?? {};
  if (!at) return [...lines, removalOf(nameOf('detour')), removalOf(nameOf('farthest'))];
  const [[lat, lon]] = unwrapped([at], detours[0][0]?.[1]);
  return [
    ...lines,
    { name: nameOf('detour'), line: detours, ...STROKES.detour },
    {
      name: nameOf('farthest'),
      lat,
      lon,
      icon: 'fa-exclamation-triangle',
      iconColor: STROKES.detour.color,
      popup: reasons[worst],
    },
  ];
}
