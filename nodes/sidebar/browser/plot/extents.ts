import type { Plot } from '../../server/plotting/drawing';

export type Extent = [least: number, most: number];
export type Extents = Record<'x' | 'y', Extent>;

const METRES_A_DEGREE = 111_195;

/** How far along an extent a value lies, from 0 to 1. */
export const shareOf = (value: number, [least, most]: Extent): number => (value - least) / (most - least);

export const metresHigh = ({ y: [south, north] }: Extents): number => (north - south) * METRES_A_DEGREE;

function extentOf(values: readonly number[], margin: number): Extent {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const room = least === most ? Math.max(1, Math.abs(least) * 1e-6) : (most - least) * margin;
  return [least - room, most + room];
}

/** As many metres to a pixel east as north. */
function toScale(longitudes: number[], latitudes: number[], aspect: number): Extents {
  const middleAndSize = (values: number[]): Extent => {
    const [least, most] = extentOf(values, 0);
    return [(least + most) / 2, values.every((value) => value === values[0]) ? 1e-4 : (most - least) * 1.2];
  };
  const [[longitude, width], [latitude, height]] = [longitudes, latitudes].map(middleAndSize);
  const widthPerHeight = aspect / Math.max(0.01, Math.cos((latitude * Math.PI) / 180));
  const half = Math.max(height, width / widthPerHeight) / 2;
  return {
    x: [longitude - half * widthPerHeight, longitude + half * widthPerHeight],
    y: [latitude - half, latitude + half],
  };
}

/** `aspect` is the plot's width over its height. */
export function extentsOf({ axis, lines, states, marks }: Plot, aspect: number): Extents {
  const xs = [...lines.flatMap((line) => line.x), ...marks.map((mark) => mark.x)];
  const ys = lines.flatMap((line) => line.y);
  if (axis === 'route') return toScale(xs, ys, aspect);
  if (states) return { x: extentOf(xs, 0), y: [-0.5, states.length - 0.5] };
  if (!lines.some(({ cycles }) => cycles)) return { x: extentOf(xs, 0), y: extentOf(ys, 0.06) };
  // A trend that filled the plot with a change of one in a hundred would look like wear.
  const middle = ys.reduce((total, y) => total + y, 0) / ys.length;
  return { x: extentOf(xs, 0.03), y: extentOf([...ys, 0.9 * middle, 1.1 * middle], 0.1) };
}
