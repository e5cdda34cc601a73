// A past cycle keeps only its verdict. To draw where it went wrong, it is matched again.
import type { Machine } from '../../../../src/stream/watch/machine';
import type { Cycle } from '../../../../src/stream/watch/memory/cycle';
import type { Programme } from '../../../../src/stream/watch/memory/programmes';
import { kindOfShape, kindOfTemplate } from '../../../../src/stream/watch/memory/kinds';
import { sequenceOf } from '../../../../src/stream/watch/memory/stored-shape';
import type { Deviation } from '../../../../src/template/judging/finding';
import { matchSequence } from '../../../../src/template/judging/match';

export interface Rematch {
  readonly template: Programme;
  readonly score: number;
  readonly deviations: readonly Deviation[];
}

/** Cycles and lists of templates are replaced, never changed, so they can be keys. */
const known = new WeakMap<object, WeakMap<Cycle, Rematch | undefined>>();

export function isRematched(cycle: Cycle, { programmes }: Machine): boolean {
  return known.get(programmes.current)?.has(cycle) ?? false;
}

function matchNow(cycle: Cycle, { programmes, settings }: Machine): Rematch | undefined {
  const alike = programmes.templates.filter((template) => kindOfTemplate(template) === kindOfShape(cycle.shape));
  const own = alike.find(({ id }) => id === cycle.programme);
  const templates = own ? [own] : alike;
  if (templates.length === 0) return undefined;
  const { index, score, deviations } = matchSequence(sequenceOf(cycle), templates, settings);
  return { template: templates[index], score, deviations };
}

/** With its own programme, or else the nearest. Undefined while there is none. */
export function rematch(cycle: Cycle, machine: Machine): Rematch | undefined {
  const { current } = machine.programmes;
  const matches = known.get(current) ?? new WeakMap<Cycle, Rematch | undefined>();
  known.set(current, matches);
  if (!matches.has(cycle)) matches.set(cycle, matchNow(cycle, machine));
  return matches.get(cycle);
}
