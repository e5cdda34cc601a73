import type { State } from '../sequence/sequence';
import type { Shape } from './shape';

export interface ChartPoint {
  x: number;
  y: State;
  /** Present when there is more than one line. */
  series?: string;
}

/** A vertex holds its level for its whole stretch, so it is drawn at both ends; a slope would be made up. */
export function toChart({ steps, channels, cluster }: Shape): ChartPoint[] {
  return channels.flatMap((name, channel) => {
    const labels = [...(cluster === undefined ? [] : [`cluster ${cluster}`]), ...(channels.length > 1 ? [name] : [])];
    const line = labels.length > 0 ? { series: labels.join(' ') } : {};
    return steps.flatMap(({ values, from, to, samples }) =>
      (samples < 2 ? [(from + to) / 2] : [from, to]).map((x) => ({ x, y: values[channel], ...line })),
    );
  });
}
