import { floats } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { memberWeights, sectionCenter } from '../../fit/section';
import { between } from '../../sequence/best-vertex';

const STEP_HALVINGS = 3;
/** A step that gains less than this share of the cost is the last. */
const SETTLED = 2e-4;
/** Gains dwindle, so all the steps to come seldom add up to more than this many times the next. */
const HOPED_STEPS = 3;
const DRAFT_ROUNDING = 1e-6;

/** Moves each vertex to the centre of its section: one step of DBA. */
export function recentered(data: Dataset, fit: Fit): Float64Array {
  const { space } = data;
  const { center, pulls, masses } = fit;
  const moved = floats(center.length);
  if (pulls) {
    for (let at = 0; at < center.length; at++)
      moved[at] = center[at] + pulls[at] / masses[Math.floor(at / space.dimension)];
    return moved;
  }
  const weights = memberWeights(data, fit);
  for (let vertex = 0; vertex < masses.length; vertex++) {
    moved.set(sectionCenter(data, fit, weights, vertex, 0, 1), vertex * space.dimension);
  }
  return moved;
}

function stepFrom(data: Dataset, fit: Fit): Fit {
  const { space } = data;
  const target = recentered(data, fit);
  let next = data.fit(target, fit.members);
  // Reweighting can overshoot only when q > p.
  const halvings = data.exponent > 1 && (space.isLinear || space.metric === 'haversine') ? STEP_HALVINGS : 0;
  for (let halved = 1; halved <= halvings && next.cost >= fit.cost; halved++) {
    const nearer = floats(target.length);
    for (let vertex = 0; vertex < fit.masses.length; vertex++) {
      nearer.set(
        between(space, space.slice(fit.center, vertex), space.slice(target, vertex), 0.5 ** halved),
        vertex * space.dimension,
      );
    }
    next = data.fit(nearer, fit.members);
  }
  return next;
}

/** What the next step gains at least, where that is known without taking it. */
function certainGain({ space }: Dataset, { pulls, masses }: Fit): number | undefined {
  return pulls?.reduce((gain, pull, at) => gain + (pull * pull) / masses[Math.floor(at / space.dimension)], 0);
}

/** Takes up to `steps` steps, while they gain and there is hope of a cost below `toBeat`. The true cost never rises. */
export function descend(data: Dataset, fit: Fit, steps: number, toBeat: number = Infinity): Fit {
  for (let step = 0, lastGain = Infinity; step < steps && fit.cost > 0 && !data.work.exhausted; step++) {
    const certain = certainGain(data, fit);
    if (certain === 0 || fit.cost - HOPED_STEPS * (certain ?? lastGain) > toBeat) break;
    const next = stepFrom(data, fit);
    lastGain = fit.cost - next.cost;
    // A draft's rounding can hide a gain that is certain, and would leave a vertex just beside its average.
    if (lastGain > (certain && data.isDraft ? -DRAFT_ROUNDING * fit.cost : 0)) fit = next;
    if (lastGain <= SETTLED * fit.cost) break;
  }
  return fit;
}
