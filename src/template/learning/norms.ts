// The limits of a programme. A spread measured on few cycles is often too small by chance, so each has a floor: what is
// common among machines, which counts for less as cycles come in, and what the readings cannot resolve.
import { sum } from '../../base/sum';
import { convertUnit } from '../../input/cells/units';
import { LEAST_BINS_FOR_LEVEL } from '../judging/by-norms';
import { ANOMALOUS_SCORE } from '../judging/finding';
import type { Stretch } from '../measuring/outline';
import { median, quantile } from '../measuring/quantiles';
import { shareAbove, SURE_READINGS } from '../measuring/signal';
import { ENOUGH_SEQUENCES, type Norm, type Norms } from '../template';
import type { Group } from './grouping';
import { type History, noiseOf } from './history';

/** The spread to assume from n cycles. While it is learning, only what is gross lies five of them off. */
const ASSUMED = {
  /** Of the logarithm. */
  length: (n: number): number => (n < ENOUGH_SEQUENCES ? 0.13 : Math.max(0.5 / n, 0.02)),
  /** As a share of the top. */
  level: (n: number): number => (n < ENOUGH_SEQUENCES ? 0.08 : Math.max(0.7 / n ** 2, 0.002)),
  /** In features, what any two cycles may be apart. */
  shape: (n: number): number => (n < ENOUGH_SEQUENCES ? 0.04 : Math.max(0.1 / n, 0.005)),
};
/** A machine that repeats this many times better than is assumed is precise by no chance, and its floor sinks as far. */
const PRECISE = { times: 10, mostSinking: 4 };
/** Values this many rough spreads off do not count. */
const TRIM = 6;
/** Trusted cycles lie within this many spreads, which leaves room for their like. */
const TRUSTED_SCORE = 3.5;
/** Phases are many, and their borders move, so their limits are wider. */
const PHASE = {
  widening: 1.5,
  ownLength: 0.15,
  wholeLength: 0.03,
  bins: 1.5,
  leastContrast: 0.15,
  leastForLevel: 0.06,
};
/** Of the logarithm of the distance to the nearest example. */
const LEAST_SHAPE_SPREAD = 0.22;
/** The noise that counts as a floor, and the most of the top that it can be: a larger change is a step. */
const NOISE = { share: 0.6, most: 0.02 };
/** What a machine draws moves with the mains voltage, which a few hours or days of cycles do not show. */
const MAINS = { units: ['W', 'A'], spread: 0.015 };
/** A state that no cycle was in may not last for more than five times this share. */
const UNSEEN_STATE_SPREAD = 1e-4;
const MOST_READING_SHARE = 0.25;
/** A narrow spread hides rare delays, and needs all five of itself. A wide one has them in it, and counts for less. */
const WIDE_LENGTHS = { from: 0.05, share: 0.65 };

function roughSpread(gaps: readonly number[]): number {
  // A tail makes itself known only from ten values on.
  return Math.max(1.48 * median(gaps), gaps.length >= 10 ? quantile(gaps, 0.8) / 1.28 : 0);
}

/** `values` has one for each of the group's cycles, or NaN. */
function normOf(
  group: Group,
  values: readonly number[],
  assumed: number,
  resolution: number,
  widening: number = 1,
): Norm {
  const known = values.filter((value) => !Number.isNaN(value));
  const rough = median(known);
  const reach = TRIM * Math.max(roughSpread(known.map((value) => Math.abs(value - rough))), assumed, resolution);
  const kept = known.filter((value) => Math.abs(value - rough) <= reach);
  const middle = median(kept);
  const gaps = kept.map((value) => Math.abs(value - middle));
  const deviation = Math.sqrt(sum(gaps.map((gap) => gap * gap)) / Math.max(kept.length - 1, 1));
  const seen = Math.max(deviation, roughSpread(gaps)) * (1 + 2 / kept.length);
  const sunk =
    group.length < ENOUGH_SEQUENCES ? assumed : Math.max(PRECISE.times * seen, assumed / PRECISE.mostSinking);
  const trusted = values.reduce(
    (most, value, at) => Math.max(most, (group[at].trusted && Math.abs(value - middle)) || 0),
    0,
  );
  const spread = Math.max(widening * Math.max(seen, Math.min(assumed, sunk)), resolution, trusted / TRUSTED_SCORE);
  return { median: middle, spread: spread || Number.MIN_VALUE };
}

function lengthNorm(group: Group, lengths: readonly number[], step: number, hold: number): Norm {
  const logarithms = lengths.map((length) => Math.log(length + hold));
  const resolution = Math.log1p((2 * step) / (median(lengths) + hold)) / (ANOMALOUS_SCORE - 1);
  const norm = normOf(group, logarithms, ASSUMED.length(group.length), resolution);
  const least = Math.max(WIDE_LENGTHS.from, resolution, ASSUMED.length(group.length));
  const isWide = norm.spread > least && !group.some(({ trusted }) => trusted);
  return {
    spread: isWide ? least + WIDE_LENGTHS.share * (norm.spread - least) : norm.spread,
    median: Math.max(Number((Math.exp(norm.median) - hold).toPrecision(12)), 0),
  };
}

/** Distances are skewed, so the limit is found on their logarithms. */
function shapeNorm(group: Group, distances: readonly number[], grain: number): Norm {
  const near = Math.max(ASSUMED.shape(group.length), grain);
  const logarithms = normOf(
    group,
    distances.map((distance) => Math.log(distance + near)),
    0,
    LEAST_SHAPE_SPREAD,
  );
  const [usual, limit] = [0, ANOMALOUS_SCORE].map(
    (score) => Math.exp(logarithms.median + score * logarithms.spread) - near,
  );
  return { median: Math.max(usual, 0), spread: (limit - usual) / ANOMALOUS_SCORE };
}

/** What was measured on each of a group's cycles. */
export interface Measurements {
  readonly distances: readonly number[];
  readonly stretches: readonly (readonly Stretch[])[];
  /** Each phase's features. */
  readonly center: Float64Array;
}

export function normsOf(history: History, group: Group, { distances, stretches, center }: Measurements): Norms {
  const { lens, step } = history;
  const count = group.length;
  const bins = group[0].bins.length / lens.width;
  const whole = median(group.map(({ signal }) => signal.length));
  const readingShare = Math.min((step ?? 1) / whole, 1);

  const unit = history.settings.unit ?? group[0].sequence.unit;
  const isOnMains = unit !== undefined && MAINS.units.some((each) => convertUnit(1, unit, each) !== undefined);
  const mainsSpreadOf = (levels: readonly number[]): number =>
    isOnMains ? MAINS.spread * Math.abs(median(levels.filter((level) => !Number.isNaN(level)))) : 0;

  const channels = lens.scales.map(({ origin, size }, channel) => {
    const averages = group.map((cycle) => cycle.average[channel]);
    if (lens.states) {
      const isUnseen = count >= ENOUGH_SEQUENCES && quantile(averages, 0.8) === 0;
      return {
        average: normOf(
          group,
          averages,
          isUnseen ? 0 : 2 * ASSUMED.level(count),
          isUnseen ? UNSEEN_STATE_SPREAD : Math.max(readingShare, 0.01),
        ),
      };
    }
    const tops = group.map((cycle) => cycle.top[channel]);
    const height = Math.max(Math.abs(median(tops) - origin), size / 10);
    const assumed = ASSUMED.level(count) * height;
    const noises = group.map(({ signal, top }) => noiseOf(signal, channel, top[channel] - height / 5));
    const noise = NOISE.share * Math.min(median(noises), NOISE.most * height);

    const range = median(
      group.map(({ top: highs, smooth }) => highs[channel] - quantile(lens.channel(smooth, channel), 0.05)),
    );
    // Readings so far apart that they can miss the top altogether prove nothing by missing it.
    const atTop = median(
      group.map(({ signal, top: highs }) => shareAbove(signal, channel, highs[channel] - range / 2)),
    );
    const top = normOf(
      group,
      tops,
      assumed,
      Math.max(noise, mainsSpreadOf(tops), atTop < SURE_READINGS * readingShare ? range / (ANOMALOUS_SCORE - 1) : 0),
    );
    const ofTop = (top.spread * Math.abs(median(averages) - origin)) / height;
    const average = normOf(
      group,
      averages,
      Math.max(assumed / 4, 2 * ASSUMED.level(count) * Math.min(Math.abs(median(averages) - origin), Math.abs(range))),
      Math.max(
        (Math.max(range, height) * Math.min(readingShare, MOST_READING_SHARE)) / 2,
        Math.min(ofTop, assumed),
        noise / 2,
        mainsSpreadOf(averages),
      ),
    );
    return { top, average, assumed, noise, height };
  });

  const phases = stretches[0].map((_, phase) => {
    if (count < ENOUGH_SEQUENCES) return { length: null, level: [] };
    const own = stretches.map((each) => each[phase]);
    const shares = own.map(({ from, to }, at) => ((to - from) / bins) * (group[at].signal.length / whole));
    const others = [phase - 1, phase + 1].filter((other) => other >= 0 && other < stretches[0].length);
    const isDistinct =
      others.length > 0 &&
      others.every((other) => lens.absolute.distance(center, phase, center, other) >= PHASE.leastContrast);
    const least = Math.max(PHASE.ownLength * median(shares), PHASE.wholeLength, PHASE.bins / bins, readingShare);
    const length = isDistinct
      ? normOf(group, shares, ASSUMED.length(count) * median(shares), least, PHASE.widening)
      : null;
    const isLong = ({ from, to }: Stretch): boolean => to - from >= LEAST_BINS_FOR_LEVEL;
    const isBrief = median(shares) < PHASE.leastForLevel || own.filter(isLong).length < 0.8 * count;
    if (lens.states || isBrief) return { length, level: [] };
    const level = channels.map(({ assumed = 0, noise = 0 }, channel) => {
      const levels = own.map((stretch) => (isLong(stretch) ? stretch.level[channel] : NaN));
      const unrests = own.map(({ from, to, level: middle }, at) =>
        quantile(
          lens.channel(group[at].smooth, channel, from, to).map((value) => Math.abs(value - middle[channel])),
          0.6,
        ),
      );
      return normOf(group, levels, assumed, Math.max(median(unrests), noise, mainsSpreadOf(levels)), PHASE.widening);
    });
    return { length, level };
  });

  const top = channels.flatMap((channel) => channel.top ?? []);
  const levelGrain = Math.max(
    0,
    ...channels.map((channel) => (channel.top ? channel.top.spread / channel.height / 4 : 0)),
  );
  return {
    step,
    ...(lens.states && { states: structuredClone(lens.states) }),
    scales: structuredClone(lens.scales),
    topShare: lens.topShare,
    seconds:
      step === null
        ? null
        : lengthNorm(
            group,
            group.map(({ seconds }) => seconds ?? 0),
            step,
            step,
          ),
    samples: lengthNorm(
      group,
      group.map(({ samples }) => samples),
      1,
      0,
    ),
    top,
    average: channels.map(({ average }) => average),
    shape: shapeNorm(group, distances, Math.max(levelGrain, readingShare / 4, isOnMains ? MAINS.spread : 0)),
    phases,
    following: [],
  };
}
