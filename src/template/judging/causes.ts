import { extentOf, type Model } from '../measuring/model';
import type { Cycle } from '../measuring/outline';
import { leastBy } from '../measuring/quantiles';
import { type Finding, KINDS } from './finding';
import type { Mishap } from './mishaps';
import { largestDifference } from './stretches';

const MOST_CAUSES = 3;

/** Whether `told` says already what `finding` would. */
function covers(told: Finding, finding: Finding): boolean {
  const [kind, toldKind] = [KINDS[finding.about], KINDS[told.about]];
  const sameWay = finding.value > finding.usual === told.value > told.usual;
  if (kind === 'distance') return toldKind !== 'length';
  if (kind === 'length') return toldKind === 'duration' && sameWay;
  if (kind === 'duration') return toldKind === 'duration';
  return !finding.span ? toldKind !== 'length' : toldKind === 'level' && told.channel === finding.channel && sameWay;
}

/** Where several phases are off in length, or one does not account for the whole, the phases were not truly found. */
function withoutMisaligned(faults: readonly Finding[]): readonly Finding[] {
  const durations = faults.filter(({ about }) => about === 'duration');
  const length = faults.find(({ about }) => about === 'length');
  if (!length || durations.length === 0) return faults;
  const share = (durations[0].value - durations[0].usual) / (length.value - length.usual);
  if (durations.length === 1 && Math.abs(share - 1) < 0.25) return faults;
  return [
    { ...length, score: faults[0].score },
    ...faults.filter(({ phase, about }) => phase === undefined && about !== 'length'),
  ];
}

/** One finding for each cause. Those that say where come first, and speak for the others. */
export function distinct(all: readonly Finding[]): Finding[] {
  const faults = withoutMisaligned(all);
  const vagueness = ({ about, span }: Finding): number => (KINDS[about] === 'distance' ? 2 : span ? 0 : 1);
  const told: Finding[] = [];
  for (const fault of faults.toSorted((a, b) => vagueness(a) - vagueness(b))) {
    const at = told.findIndex((other) => covers(other, fault));
    if (at < 0) told.push(fault);
    else told[at] = { ...told[at], score: Math.max(told[at].score, fault.score) };
  }
  return told.sort((a, b) => b.score - a.score).slice(0, MOST_CAUSES);
}

/** A distance tells nobody anything, so this says where the cycle is most unlike its nearest example. */
function located(finding: Finding, model: Model, cycle: Cycle): Finding {
  const { lens, examples, bins } = model;
  const nearest = leastBy(examples, ({ features }) => lens.distance(cycle.features, features));
  const { from, to, ...difference } = largestDifference(lens, cycle, nearest);
  if (difference.value === difference.usual) return finding;
  const size = extentOf(model, cycle, cycle.seconds !== null) / bins;
  return { about: 'shape', score: finding.score, ...difference, span: [from * size, to * size] };
}

/** What to tell about `faults`, which are the findings over the limit, the strongest first. */
export function causesOf(model: Model, cycle: Cycle, faults: readonly Finding[], mishap?: Mishap): Finding[] {
  if (!mishap)
    return distinct(faults).map((fault) => (KINDS[fault.about] === 'distance' ? located(fault, model, cycle) : fault));
  const cause = { ...mishap.finding, score: faults[0].score };
  return [cause, ...(KINDS[cause.about] === 'level' ? faults.filter(({ about }) => about === 'length') : [])];
}
