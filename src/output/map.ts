import { InputError } from '../base/errors';
import type { Shape } from './shape';

/** A line as the worldmap node takes it. One with the same name replaces it. */
export interface MapLine {
  name: string;
  line: number[][];
}

/** Takes what has this name off the map. */
export interface MapRemoval {
  name: string;
  deleted: true;
}

export const removalOf = (name: string): MapRemoval => ({ name, deleted: true });

export function mapNameOf(topic: string | undefined, cluster?: number): string {
  const name = topic || 'route';
  return cluster === undefined ? name : `${name} cluster ${cluster}`;
}

/** A map draws 179° to -179° the long way round, so each longitude is given as the one nearest to that before it. */
export function unwrapped(places: readonly (readonly number[])[], near: number = places[0]?.[1]): number[][] {
  let last = near;
  return places.map(([latitude, longitude]) => [
    latitude,
    (last = longitude + 360 * Math.round((last - longitude) / 360)),
  ]);
}

export function toMapLine({ steps, cluster }: Shape, topic: string | undefined): MapLine {
  const line = steps.map(({ values }) => values.map((value) => (typeof value === 'number' ? value : NaN)));
  const stray = line.findIndex(
    (point) => !(point.length === 2 && Math.abs(point[0]) <= 90 && Math.abs(point[1]) <= 360),
  );
  if (stray >= 0) {
    throw new InputError(
      `The format "map" needs [latitude, longitude], but the result holds ${JSON.stringify(steps[stray].values)}. ` +
        'Choose another format.',
      { code: 'noPosition' },
    );
  }
  return { name: mapNameOf(topic, cluster), line: unwrapped(line) };
}
