import type { Resolved } from '../../options/option';
import type { segmentOptions } from '../../options/segment';
import type { Beat } from './cadence';
import type { Levels } from './level-survey';
import type { Rhythm } from './rhythm';

const HOUR = 3600;
/** About how many points a cycle keeps when it is resampled: at most, and if the sensor reports on change. */
const POINTS = { most: 1000, onChange: 200 };
/** With readings this far apart, a cycle would lose much if it ended at its last active one. */
const SLOW_SECONDS = 60;
const ROUND_STEPS = [1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600];

type Options = Resolved<typeof segmentOptions>;

/** The settings that may be "auto". `quietSeconds` is infinite when quiet ends no segment. */
export type Tunable = Pick<Options, 'mode' | 'threshold' | 'minSeconds' | 'resampleSeconds'> & {
  readonly quietSeconds: number | 'auto';
};

/** The numbers by which one stream is cut: the user's, and for each "auto" what the readings have shown. */
export interface Tuning {
  readonly threshold: number;
  /** A reading above this is work too, if the one before or after it is above the threshold. */
  readonly edge: number;
  readonly quietSeconds: number;
  /** The quiet time for a cycle that is known to be unfinished. */
  readonly patientSeconds: number;
  /** How long a sensor may say nothing after an active reading. */
  readonly silenceSeconds: number;
  /** An active reading lasts until the next one. */
  readonly holds: boolean;
  readonly minSeconds: number;
  /** A segment that stays under both is a blip too. The energy is counted over `standby`. */
  readonly blip: Rhythm['blip'];
  readonly standby: number;
  /** A segment that has lasted this long is seldom a blip. */
  readonly sureSeconds: number;
  readonly resampleSeconds?: number;
}

export interface Findings extends Levels, Beat, Rhythm {
  readonly isRoute: boolean;
}

const NO_BLIP = { energy: 0, seconds: 0 };

export function isTuned({ threshold, quietSeconds, minSeconds, resampleSeconds }: Tunable): boolean {
  return [threshold, quietSeconds, minSeconds, resampleSeconds].includes('auto');
}

function stepFor({ interval, onChange, seconds }: Findings): number | undefined {
  const step = onChange ? seconds / POINTS.onChange : Math.max(interval, seconds / POINTS.most);
  if (!(step > 0)) return undefined;
  return (
    ROUND_STEPS.find((round) => Math.abs(round / step - 1) <= 0.25) ?? Math.max(Number(step.toPrecision(2)), 0.001)
  );
}

function silenceFor({ isRoute, onChange, quiet, seconds }: Findings): number {
  // A tracker is switched off with its vehicle, but a plug's silence is a steady load or a lost connection.
  if (isRoute) return quiet;
  return onChange ? Math.max(4 * seconds, 6 * HOUR) : Math.max(quiet, Math.min(seconds, HOUR));
}

/** Without `found`, nothing counts as active by an automatic threshold. */
export function tuningOf(settings: Tunable, found?: Findings): Tuning {
  const { mode, threshold, quietSeconds, minSeconds, resampleSeconds } = settings;
  const cycles = mode === 'activity' ? found : undefined;
  const paced = quietSeconds === 'auto' ? cycles : undefined;
  const sized = minSeconds === 'auto' ? cycles : undefined;
  const otherQuiet = mode === 'gap' ? Math.max(60, 5 * (found?.interval ?? 0)) : Infinity;
  // A rest begins when the last active reading stops holding, but quiet is counted from that reading.
  const lag = paced && !paced.onChange ? paced.interval : 0;
  const quiet = quietSeconds === 'auto' ? (paced ? paced.promptQuiet + lag : otherQuiet) : quietSeconds;
  // One reading has no shape, unless it is held.
  const least = minSeconds === 'auto' ? (sized ? Math.max(sized.blip.seconds / 10, 0.001) : 0) : minSeconds;
  const holds = paced !== undefined && (paced.onChange || paced.interval >= SLOW_SECONDS) && !paced.isRoute;
  return {
    threshold: threshold === 'auto' ? (found?.threshold ?? Infinity) : threshold,
    edge: (threshold === 'auto' && !holds ? cycles?.edge : undefined) ?? Infinity,
    quietSeconds: quiet,
    patientSeconds: paced ? paced.quiet + lag : quiet,
    silenceSeconds: paced ? silenceFor(paced) + lag : quiet,
    holds,
    minSeconds: least,
    blip: sized?.blip ?? NO_BLIP,
    standby: found?.standby ?? 0,
    sureSeconds: Math.max(least, sized?.sureSeconds ?? 0),
    resampleSeconds:
      resampleSeconds !== 'auto' ? resampleSeconds : cycles && !cycles.isRoute ? stepFor(cycles) : undefined,
  };
}

/** The numbers that were used. Null where a setting does not apply, or is not known yet. */
export type SettledNumbers = Record<'threshold' | 'quietSeconds' | 'minSeconds' | 'resampleSeconds', number | null>;

export function numbersOf(tuning: Tuning, { mode }: Tunable): SettledNumbers {
  const known = (value = Infinity): number | null => (Number.isFinite(value) ? value : null);
  return {
    threshold: mode === 'activity' ? known(tuning.threshold) : null,
    quietSeconds: known(tuning.quietSeconds),
    minSeconds: tuning.minSeconds,
    resampleSeconds: known(tuning.resampleSeconds),
  };
}
