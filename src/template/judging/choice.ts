// Which template a sequence is judged by.
import { leastBy } from '../measuring/quantiles';
import { ANOMALOUS_SCORE, type Finding } from './finding';
import { type Mishap, mishapOf } from './mishaps';
import type { Trial } from './trial';

export interface Choice {
  readonly trial: Trial;
  /** The findings over the limit, the strongest first. */
  readonly faults: Finding[];
  readonly mishap?: Mishap;
}

/** A length that is as far off as is allowed counts like being this many times as far from the nearest example. */
const FARTHEST_LENGTH = 2;

function unlikeness({ nearness, findings }: Trial): number {
  const score = findings.find(({ about }) => about === 'length')?.score ?? 0;
  const share = score / ANOMALOUS_SCORE;
  return (nearness + Number.MIN_VALUE * 2 ** 52) * (1 + (FARTHEST_LENGTH - 1) * share * Math.min(share, 1));
}

function examined(trial: Trial, limit: number): Choice {
  const faults = trial.findings.filter(({ score }) => score > limit);
  const outlined = faults.length > 0 ? trial.outlined() : undefined;
  return { trial, faults, mishap: outlined && mishapOf(outlined.model, outlined.cycle, faults) };
}

function bestExplained(trials: readonly Trial[], limit: number): Choice | undefined {
  const explained = trials.map((trial) => examined(trial, limit)).filter(({ mishap }) => mishap);
  return explained.length > 0 ? leastBy(explained, ({ mishap }) => mishap?.rest ?? 0) : undefined;
}

/** Only this many of the nearest templates are searched for a mishap. */
const MOST_EXAMINED = 8;
/** Up to this score, a sequence is a near miss, and goes to the nearest template whatever may have befallen another. */
const NEAR_MISS = 2 * ANOMALOUS_SCORE;
/** Below this score, a template that is still learning has truly seen the like of a sequence. */
const CLOSE_FIT = ANOMALOUS_SCORE / 4;

/** The nearest of those that fit; if none does, the one that it is a mishap of, or else the nearest. */
export function chosen(trials: readonly Trial[], sensitivity: number): Choice {
  const limit = ANOMALOUS_SCORE / sensitivity;
  const scoreOf = ({ findings }: Trial): number => findings[0].score;
  const inOrder = trials.toSorted((a, b) => unlikeness(a) - unlikeness(b));
  const fitting = inOrder.find((trial) => scoreOf(trial) <= limit);
  if (fitting && (!fitting.template.learning || scoreOf(fitting) < CLOSE_FIT)) return { trial: fitting, faults: [] };
  if (fitting) {
    // Its wide limits must not hide the faults of a programme that is well known.
    const known = inOrder.filter(({ template }) => !template.learning);
    const alsoFitting = known.find((trial) => scoreOf(trial) <= limit);
    return (!alsoFitting && bestExplained(known.slice(0, MOST_EXAMINED), limit)) || { trial: fitting, faults: [] };
  }
  if (scoreOf(inOrder[0]) <= NEAR_MISS) return examined(inOrder[0], limit);
  return bestExplained(inOrder.slice(0, MOST_EXAMINED), limit) ?? examined(inOrder[0], limit);
}
