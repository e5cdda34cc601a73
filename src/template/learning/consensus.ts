// The phases that a person would draw: what a programme's cycles agree on. Flicker differs from cycle to cycle, so it
// drops out of their median, while even a brief rinse stays in.
import { floats } from '../../base/scratch';
import { average } from '../../base/sum';
import type { Lens } from '../measuring/lens';
import type { Layout, Outline } from '../measuring/outline';
import { pacedWarping } from '../measuring/paced';
import { indexOfLeast, median, quantile } from '../measuring/quantiles';

const ROUNDS = 3;
/**
 * Two stretches are one phase unless their features differ by a least step, and by a multiple of how far the cycles
 * scatter around them. A brief one has to show more, and so does any among few cycles.
 */
const DISTINCT = { least: 0.025, ofRange: 0.07, scatters: 1.5, forOneBin: 2, forOneCycle: 1.5 };
/** Of the bins. A slope or a pause of no more is no phase. */
const BRIEF_SHARE = 0.02;
const PASSING_MERIT = 1e-3;

/** Bins, with each cycle's features in them. */
interface Part {
  readonly bins: number;
  /** Point after point. */
  readonly seen: Float64Array;
  readonly level: Float64Array;
  readonly scatter: number;
}

function partOf(lens: Lens, bins: number, seen: Float64Array): Part {
  const level = Float64Array.from(lens.scales, (_, channel) => median(lens.channel(seen, channel)));
  const gaps = floats(seen.length / lens.width).map((_, at) => lens.absolute.distance(seen, at, level, 0));
  return { bins, seen, level, scatter: quantile(gaps, 0.7) };
}

function joined(lens: Lens, a: Part, b: Part): Part {
  const seen = floats(a.seen.length + b.seen.length);
  seen.set(a.seen);
  seen.set(b.seen, a.seen.length);
  return partOf(lens, a.bins + b.bins, seen);
}

/** A part for each bin of `start`, with what the cycles do there once they are warped onto their median. */
function consensusOf(lens: Lens, cycles: readonly Outline[], start: Outline): Part[] {
  const { width } = lens;
  const all = cycles.map(({ bins, features }) => (lens.states ? features : lens.features(bins)));
  let [curve, parts] = [start.features, [] as Part[]];
  for (let round = 0; round < ROUNDS; round++) {
    const warpings = all.map((features) => pacedWarping(lens.absolute, curve, features));
    parts = Array.from({ length: curve.length / width }, (_, bin) => {
      const seen = floats(all.length * width);
      all.forEach((features, at) => {
        const middle = (warpings[at][2 * bin] + warpings[at][2 * bin + 1]) >> 1;
        for (let channel = 0; channel < width; channel++)
          seen[at * width + channel] = features[middle * width + channel];
      });
      return partOf(lens, 1, seen);
    });
    curve = Float64Array.from(parts.flatMap(({ level }) => [...level]));
  }
  return parts;
}

/** At most `most` phases, found by joining the neighbours that are hardest to tell apart. `start` is a typical cycle. */
export function layoutOf(lens: Lens, cycles: readonly Outline[], start: Outline, most: number): Layout {
  const parts = consensusOf(lens, cycles, start);
  const gap = (a: Part, b: Part): number => lens.absolute.distance(a.level, 0, b.level, 0);
  const brief = lens.states ? 0 : Math.round(BRIEF_SHARE * parts.length + 0.2);
  // Few cycles say little about flicker, but the bins of one say something.
  const flicker =
    (DISTINCT.forOneCycle * median(parts.map((part, at) => gap(part, parts[at + 1] ?? part)))) / cycles.length;
  const heights = parts.map(({ level }) => level[0]);
  const least = Math.max(
    DISTINCT.least,
    DISTINCT.ofRange * (Math.max(...heights) - Math.min(...heights)) * Number(!lens.states),
  );
  /** A slope between two phases or at an end, or a pause within one. */
  const isPassing = (at: number): boolean => {
    const [before, part, after] = [parts[at - 1], parts[at], parts[at + 1]];
    if (part.bins > brief) return false;
    if (!before || !after) return part.bins < brief;
    const isSlope = gap(before, after) > Math.max(gap(before, part), gap(part, after));
    return (
      isSlope || part.level.every((level, channel) => level <= Math.min(before.level[channel], after.level[channel]))
    );
  };
  /** Under 1, the parts at `at` and after it are one phase. */
  const meritOf = (at: number): number => {
    const [a, b] = [parts[at], parts[at + 1]];
    const scatter = Math.max(average([a.scatter, b.scatter]), 2 * flicker);
    const merit =
      gap(a, b) / Math.max(least, (DISTINCT.scatters + DISTINCT.forOneBin / Math.min(a.bins, b.bins) ** 2) * scatter);
    // What passes goes last, and to its nearer side.
    return merit >= 1 && (isPassing(at) || isPassing(at + 1)) ? 1 - PASSING_MERIT / (1 + gap(a, b)) : merit;
  };
  while (parts.length > 1) {
    const merits = parts.slice(1).map((_, at) => meritOf(at));
    const weakest = indexOfLeast(merits);
    if (merits[weakest] >= 1 && parts.length <= most) break;
    // When there are too many, the brief ones go first.
    const at =
      merits[weakest] < 1
        ? weakest
        : indexOfLeast(
            merits.map(
              (_, each) => gap(parts[each], parts[each + 1]) ** 2 * Math.min(parts[each].bins, parts[each + 1].bins),
            ),
          );
    parts.splice(at, 2, joined(lens, parts[at], parts[at + 1]));
  }
  return { features: Float64Array.from(parts.flatMap(({ level }) => [...level])), bins: parts.map(({ bins }) => bins) };
}
