import type { Model } from '../measuring/model';
import type { Cycle } from '../measuring/outline';
import { quantile, spreadOut } from '../measuring/quantiles';
import { courseOfModel } from './course';
import { Track } from './track';

const MOST_CYCLES = 24;
const USUAL_SHARE = 0.9;

/**
 * What following costs by the end of each bin, for most of the cycles. `examples` are the cycles behind the model's,
 * none of which may follow itself. Empty if there is only one.
 */
export function usualCosts(model: Model, cycles: readonly Cycle[], examples: readonly Cycle[]): number[] {
  if (examples.length < 2) return [];
  const course = courseOfModel(model, model.step !== null);
  const curves = spreadOut(cycles, MOST_CYCLES).map((cycle) => {
    const { values, width, starts } = cycle.signal;
    const track = new Track({ ...course, guides: course.guides.filter((_, at) => examples[at] !== cycle) });
    const curve = new Float64Array(model.bins + 1);
    for (let reading = 0, bin = 1; reading < starts.length - 1 && bin <= model.bins + 1;) {
      const [binEnd, readingEnd] = [bin * track.size, starts[reading + 1]];
      track.hold(values, reading * width, Math.min(binEnd, readingEnd));
      if (readingEnd <= binEnd) reading++;
      if (binEnd > readingEnd) continue;
      curve.fill(Math.min(...track.costs), track.count);
      bin++;
    }
    return curve;
  });
  return Array.from(curves[0], (_, bin) =>
    Number(
      quantile(
        curves.map((curve) => curve[bin]),
        USUAL_SHARE,
      ).toPrecision(3),
    ),
  );
}
