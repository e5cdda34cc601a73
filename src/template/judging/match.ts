import { finiteCost, InputError } from '../../base/errors';
import { trustedDistance } from '../../distance/distance';
import { warpingCost } from '../../kernel';
import type { MatchSettings } from '../../options/algorithm-settings';
import { type IndexRange, type Point, type ReadCount, type Sequence, toPoints } from '../../sequence/sequence';
import type { Lens } from '../measuring/lens';
import type { Template } from '../template';
import { inUnitOf } from '../units';
import { causesOf, distinct } from './causes';
import { chosen } from './choice';
import { deviationOf, placeOf } from './deviations';
import { type Deviation, KINDS } from './finding';
import { isTrip, matchTrip } from './match-trip';
import { reasonFor } from './reasons';
import { trialOf } from './trial';

export interface Match extends ReadCount {
  /** Of the template that fits best. */
  index: number;
  /** To that template's points. For a learned route, the fixes' average metres off it. */
  distance: number;
  /** The largest deviation, in spreads, times the sensitivity. */
  score: number;
  anomalous: boolean;
  /** It is anomalous, and looks like this template gone wrong, rather than like something new. */
  resembles: boolean;
  /** Why it is anomalous, in plain words, the strongest reason first. */
  reasons: string[];
  /** The same, one for each reason, as data. */
  deviations: Deviation[];
  /** For each phase of the template, the sequence's points in it. */
  ranges: IndexRange[];
}

/** The first state that the template does not know. */
function strangerIn(sequence: Sequence, lens: Lens): Point | undefined {
  return lens.states && toPoints(sequence).find((point) => lens.channelOfState(point) === lens.width - 1);
}

/** Picks the template that fits, and says whether and why the sequence is unlike those that it was learned from. */
export function matchSequence(given: Sequence, templates: readonly Template[], settings: MatchSettings): Match {
  if (templates.length === 0) throw new InputError('The list of templates is empty.');
  const sequence = inUnitOf(templates, given);
  if (isTrip(sequence, templates)) return matchTrip(sequence, templates, settings);
  const { sensitivity } = settings;
  const trials = templates.map((template) => trialOf(template, sequence, settings));
  const { trial, faults, mishap } = chosen(trials, sensitivity);
  const { template, pair, findings, byTime, ranges } = trial;
  const outlined = faults.length > 0 ? trial.outlined() : undefined;
  const causes = outlined ? causesOf(outlined.model, outlined.cycle, faults, mishap) : distinct(faults);
  const lens = outlined?.model.lens;
  const unit = settings.unit ?? template.unit ?? sequence.unit;
  const telling = { template, byTime, unit, states: lens?.states, stranger: lens && strangerIn(sequence, lens) };
  // All is in its place, but at a wrong level or in a state that it is never in.
  const isLevelOnly =
    causes.length === 1 && KINDS[causes[0].about] === 'level' && faults.every(({ about }) => about !== 'shape');
  return {
    index: trials.indexOf(trial),
    distance: trustedDistance(pair, finiteCost(warpingCost(pair))),
    score: findings[0].score * sensitivity,
    anomalous: faults.length > 0,
    resembles: mishap !== undefined || (isLevelOnly && causes[0].about === 'level'),
    reasons: causes.map((cause) => reasonFor(cause, telling)),
    deviations: causes.map((cause) => ({
      ...deviationOf(cause, template, sensitivity),
      ...placeOf(cause, trial, sequence),
    })),
    ranges,
    dropped: sequence.dropped ?? 0,
  };
}
