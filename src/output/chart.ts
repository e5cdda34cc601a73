import type { State } from '../sequence/sequence';
import type { Shape } from './shape';

export interface ChartPoint {
  x: number;
  y: State;
  /** Also for a single line, as a chart that goes by it draws no point without one. */
  series: string;
}

/** A vertex holds its level for its whole stretch, so it is drawn at both ends; a slope would be made up. */
export function toChart({ steps, channels, cluster }: Shape): ChartPoint[] {
  return channels.flatMap((name, channel) => {
    const labels = [...(cluster === undefined ? [] : [`cluster ${cluster}`]), ...(channels.length > 1 ? [name] : [])];
    const series = labels.join(' ') || name;
    return steps.flatMap(({ values, from, to, samples }) =>
      (samples < 2 ? [(from + to) / 2] : [from, to]).map((x) => ({ x, y: values[channel], series })),
    );
  });
}
