import type { Template } from '../../../../src/template/template';
import type { Band } from './plot-builder';

const STEPS = 150;
const LEAST_EXAMPLES = 2;

/** The least and the most that the template's examples were at each moment. Undefined if it has too few to tell. */
export function bandOfExamples(
  { examples = [], options }: Template,
  channel: number,
  byTime: boolean,
): Band | undefined {
  if (examples.length < LEAST_EXAMPLES || options.metric === 'discrete') return undefined;
  const courses = examples.map(({ points, seconds, samples }) => ({
    levels: points.map((point) => Number([point].flat()[channel])),
    length: (byTime && seconds) || samples,
  }));
  // Where only the longest is left, there is no range.
  const step = courses.map(({ length }) => length).sort((a, b) => b - a)[1] / STEPS;
  const band: Band = { x: [], lows: [], highs: [] };
  for (let at = 0; at < STEPS; at++) {
    const [from, to] = [at * step, (at + 1) * step];
    const met = courses.flatMap(({ levels, length }) =>
      levels.slice(Math.floor((from / length) * levels.length), Math.ceil((to / length) * levels.length)),
    );
    const [low, high] = [Math.min(...met), Math.max(...met)];
    band.x.push(from, to);
    band.lows.push(low, low);
    band.highs.push(high, high);
  }
  return band;
}
