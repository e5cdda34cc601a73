import type { Random } from '../random';
import { sketch } from '../simplify/sketch';
import type { Dataset, Fit } from './dataset';
import { descend } from './descend';
import { drift } from './drift';
import { grown } from './grow';
import { shrunk } from './shrink';

/** How hard to search. */
export interface Effort {
  /** Simplifications of input sequences to start from. */
  readonly starts: number;
  /** Rounds of growing and shrinking, at most. */
  readonly moves: number;
  /** The search ends after this many of them in a row without a gain. */
  readonly patience: number;
}

export const FULL_EFFORT: Effort = { starts: 3, moves: 10, patience: 3 };
export const T = {
  lens: [0.7, 0.3],
  frac: 0.25,
  sr: 0.5,
  gr: 0.3,
  mr: 0.1,
  sv: 2,
  gv: 1,
  mv: 0,
  sd: 1,
  md: 2,
  minv: 16,
  maxv: 64,
  gain: 1e-3,
  fin: 12,
  tol: 1e-4,
};

function visitsPerPass(data: Dataset): number {
  return Math.min(Math.max(data.series.length, T.minv), T.maxv);
}

function startFrom(data: Dataset, index: number, share: number, random: Random): Fit {
  const { space, maxLength } = data;
  const points = data.series[index];
  const length = Math.min(maxLength, Math.max(8, Math.round(share * space.lengthOf(points))));
  const schedule = { visits: T.sv * visitsPerPass(data), firstRate: T.sr };
  return descend(data, data.fit(drift(data, sketch(space, points, length), random, schedule)), T.sd, T.tol);
}

function reshaped(data: Dataset, fit: Fit, random: Random): Fit {
  const count = Math.ceil(2 * random.next() * T.frac * fit.masses.length) || 1;
  const longer = drift(data, grown(data, fit, count, random), random, {
    visits: T.gv * visitsPerPass(data),
    firstRate: T.gr,
  });
  let c = shrunk(data, data.fit(longer), data.maxLength);
  if (T.mv) c = drift(data, c, random, { visits: T.mv * visitsPerPass(data), firstRate: T.mr });
  return descend(data, data.fit(c), T.md, T.tol);
}

/** The method `auto`: the best of a few starts, improved by moving vertices to where they are of more use. */
export function searchMean(data: Dataset, random: Random, effort: Effort = FULL_EFFORT, given?: Float64Array): Fit {
  const { work, series } = data;
  if (series.length === 1) {
    const own = data.fit(sketch(data.space, series[0], data.maxLength));
    if (own.cost === 0) return own;
  }
  const order = random.sample(series.length, effort.starts);
  let best = given ? descend(data, data.fit(given), T.sd, T.tol) : startFrom(data, order[0], T.lens[0], random);
  const worthGoingOn = (): boolean => best.cost > 0 && !work.exhausted;
  for (let start = given ? 0 : 1; start < effort.starts && worthGoingOn(); start++) {
    const fit = startFrom(data, order[start % order.length], T.lens[start % T.lens.length], random);
    if (fit.cost < best.cost) best = fit;
  }
  for (let move = 0, failures = 0; move < effort.moves && failures < effort.patience && worthGoingOn(); move++) {
    const fit = reshaped(data, best, random);
    failures = fit.cost < best.cost * (1 - T.gain) ? 0 : failures + 1;
    if (fit.cost < best.cost) best = fit;
  }
  return descend(data, best, T.fin, T.tol);
}
