import { floats } from '../../base/scratch';
import type { Dataset, Fit } from '../../fit/dataset';
import { memberWeights, sectionCenter } from '../../fit/section';
import { between } from '../../sequence/best-vertex';

const STEP_HALVINGS = 3;
/** A step that gains less than this share of the cost is the last. */
const SETTLED = 2e-4;
/** Gains dwindle, so all the steps to come seldom add up to more than this many times the next. */
const HOPED_STEPS = 3;
/** On a slope, the warpings follow a vertex, so its place lies beyond its section's centre. Under 2, the cost still falls. */
const LEAP = 1.6;
const DRAFT_ROUNDING = 1e-6;

/** Moves each vertex to the centre of its section: one step of DBA. `reach` stretches it, where there are pulls. */
export function recentered(data: Dataset, fit: Fit, reach: number = 1): Float64Array {
  const { space } = data;
  const { center, pulls, masses } = fit;
  const moved = floats(center.length);
  if (pulls) {
    for (let at = 0; at < center.length; at++)
      moved[at] = center[at] + (reach * pulls[at]) / masses[Math.floor(at / space.dimension)];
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
  if (!pulls) return undefined;
  let gain = 0;
  for (let at = 0; at < pulls.length; at++) gain += (pulls[at] * pulls[at]) / masses[Math.floor(at / space.dimension)];
  return gain;
}

/** The most that a centre will cost after one more step. It is fairer than the cost to one that has not settled. */
export function prospectOf(data: Dataset, fit: Fit): number {
  return fit.cost - (certainGain(data, fit) ?? 0);
}

/** Takes up to `steps` steps, while they gain. The true cost never rises. */
export function descend(data: Dataset, fit: Fit, steps: number): Fit {
  for (let step = 0; step < steps && fit.cost > 0 && !data.work.exhausted; step++) {
    const certain = certainGain(data, fit);
    if (certain === 0) break;
    const next = stepFrom(data, fit);
    const gain = fit.cost - next.cost;
    // A draft's rounding can hide a gain that is certain, and would leave a vertex just beside its average.
    if (gain > (certain && data.isDraft ? -DRAFT_ROUNDING * fit.cost : 0)) fit = next;
    if (gain <= SETTLED * fit.cost) break;
  }
  return fit;
}

/** One long step, if there is hope of a cost below `toBeat`. It shows what a centre is worth, but does not settle it. */
export function leapt(data: Dataset, fit: Fit, toBeat: number): Fit {
  const certain = certainGain(data, fit);
  if (certain === undefined) return descend(data, fit, 1);
  if (certain <= SETTLED * fit.cost || fit.cost - HOPED_STEPS * certain > toBeat || data.work.exhausted) return fit;
  return data.fit(recentered(data, fit, LEAP));
}
