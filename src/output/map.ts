import { InputError } from '../base/errors';
import type { Shape } from './shape';

/** A line as the worldmap node takes it. One with the same name replaces it. */
export interface MapLine {
  name: string;
  line: number[][];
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
    );
  }
  const name = topic ?? 'route';
  return { name: cluster === undefined ? name : `${name} cluster ${cluster}`, line };
}
