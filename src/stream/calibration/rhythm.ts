// Which rests are pauses within a cycle, and which lie between two.
import { type Burst, durationOf, gapsBetween, joined, quantileBy } from './bursts';

export const LEAST_QUIET_SECONDS = 60;
const MOST_QUIET_SECONDS = 1200;
const LONGEST_PAUSE_SECONDS = 3600;
/** Longer than nearly every programme, so what has not rested by then rests only briefly. */
const LONGEST_PROGRAMME_SECONDS = 4 * 3600;
/** More like strokes in a row than a thermostat or a drum makes. */
const LEAST_STROKES = 40;
const ROUNDS = 8;
/** A blip stays under both of these shares of what is usual. */
const BLIP = { energy: 0.05, seconds: 0.2 };

export interface Rhythm {
  /** The rest that certainly ends a cycle. */
  readonly quiet: number;
  /** The same, no longer than the pauses seen so far call for. */
  readonly promptQuiet: number;
  /** Of a cycle. 0 while there has been none. */
  readonly seconds: number;
  readonly blip: { readonly energy: number; readonly seconds: number };
  /** Work that has lasted this long is seldom a blip. */
  readonly sureSeconds: number;
  /** Each burst is a cycle, however soon the next follows. */
  readonly strokes: boolean;
}

export interface Observed {
  readonly bursts: readonly Burst[];
  /** The calibration's clock. */
  readonly now: number;
  readonly leastQuiet: number;
  /** The quiet time, if the user has set it. */
  readonly quiet?: number;
  /** No more readings will come. */
  readonly isWhole: boolean;
}

const itself = (value: number): number => value;
const energyOf = ({ energy }: Burst): number => energy;
const usualSeconds = (spans: readonly Burst[], share = 0.5): number =>
  quantileBy(spans, share, durationOf, energyOf) || 0;

function quarterOfCycle({ bursts, leastQuiet }: Observed): number {
  let quiet = leastQuiet;
  for (let round = 0; round < ROUNDS; round++) {
    const raised = Math.min(usualSeconds(joined(bursts, quiet)) / 4, MOST_QUIET_SECONDS);
    if (raised <= quiet) break;
    quiet = raised;
  }
  return quiet;
}

/** A soak may be longer than the quiet time. It shows by coming back, at the same length, between far longer rests. */
function overLongPause(bursts: readonly Burst[], quiet: number): number {
  const spans = joined(bursts, quiet);
  // A last draining after the drying is not worth waiting for.
  const least = BLIP.energy * quantileBy(spans, 0.5, energyOf, energyOf);
  const gaps = gapsBetween(spans.filter(({ energy }) => energy >= least));
  const pause = quantileBy(gaps, 0.2, itself);
  const pauses = gaps.filter((gap) => Math.abs(gap / pause - 1) <= 0.25).length;
  const rests = gaps.filter((gap) => gap > 3 * pause).length;
  const recurs = pauses >= 2 && pauses + rests >= 0.8 * gaps.length && pauses <= 2 * (rests + 1) && 3 * pauses >= rests;
  if (!recurs || rests === 0 || pause > LONGEST_PAUSE_SECONDS) return quiet;
  return 3 * pause < usualSeconds(joined(bursts, 1.5 * pause)) ? 1.5 * pause : quiet;
}

/** The rest between the strokes of a press or a pump, if the work is nothing but long runs of those. */
function restBetweenStrokes({ bursts, isWhole }: Observed, quiet: number): number | undefined {
  const runs = joined(bursts, quiet).length;
  if (bursts.length < (isWhole && runs === 1 ? 3 : LEAST_STROKES * Math.max(1, runs - 1))) return undefined;
  const [short, long] = [0.1, 0.9].map((share) => quantileBy(bursts, share, durationOf));
  const [weak, strong] = [0.1, 0.9].map((share) => quantileBy(bursts, share, energyOf));
  const areAlike =
    short >= long / 2 && weak >= strong / 2 && quantileBy(bursts, 0.9, energyOf, energyOf) <= 1.5 * strong;
  return areAlike ? quantileBy(gapsBetween(bursts), 0.1, itself) : undefined;
}

function quietOf(observed: Observed): Pick<Rhythm, 'quiet' | 'strokes'> {
  const { bursts } = observed;
  const quiet = overLongPause(bursts, quarterOfCycle(observed));
  const stroke = restBetweenStrokes(observed, quiet);
  if (stroke !== undefined) return { quiet: Math.min(quiet, stroke / 2), strokes: true };
  if (bursts.length < 3 || bursts[bursts.length - 1].start - bursts[0].start < LONGEST_PROGRAMME_SECONDS)
    return { quiet, strokes: false };
  // A fridge that runs most of the time rests for less than a quarter of a run.
  const rest = quantileBy(gapsBetween(bursts), 0.25, itself, itself);
  const spans = joined(bursts, Math.min(quiet, rest / 2));
  // One that switches itself on and off, and seldom pauses, is restarted by an open door rather than pausing.
  const cyclesItself =
    rest < 3 * usualSeconds(spans) && quantileBy(spans, 0.75, ({ pause }) => pause, energyOf) < rest / 8;
  return { quiet: Math.min(quiet, Math.max(rest / (cyclesItself ? 8 : 2), observed.leastQuiet)), strokes: false };
}

export function rhythmOf(observed: Observed): Rhythm {
  const { quiet, strokes } =
    observed.quiet === undefined ? quietOf(observed) : { quiet: observed.quiet, strokes: false };
  const spans = joined(observed.bursts, quiet);
  const ended = observed.isWhole ? spans : spans.filter(({ end }) => observed.now - end > quiet);
  // The lower quartile, so that a short programme beside a long one is no blip.
  const blip = {
    energy: BLIP.energy * quantileBy(ended, 0.25, energyOf, energyOf) || 0,
    seconds: BLIP.seconds * usualSeconds(ended, 0.25),
  };
  const isBlip = (span: Burst): boolean => span.energy < blip.energy && durationOf(span) < blip.seconds;
  const cycles = ended.filter((span) => !isBlip(span));
  const seconds = usualSeconds(spans);
  const pause = cycles.reduce((longest, span) => Math.max(longest, span.pause), 0);
  const prompt = Math.max(observed.leastQuiet, seconds / 20, pause * (1.2 + 1 / cycles.length));
  const longestBlip = quantileBy(ended.filter(isBlip), 0.95, durationOf) || 0;
  return {
    quiet,
    promptQuiet: cycles.length < 3 ? quiet : Math.min(quiet, prompt),
    seconds,
    blip,
    sureSeconds: Math.min(Math.max(1.5 * longestBlip, blip.seconds / 10), blip.seconds),
    strokes,
  };
}
