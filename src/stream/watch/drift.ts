import * as v from 'valibot';
import { ANOMALOUS_SCORE, type Deviation } from '../../template/judging/finding';
import { matchSequence } from '../../template/judging/match';
import { finiteNumber } from '../snapshot';
import type { Cycle } from './memory/cycle';
import { unpackProgramme } from './memory/packed-programme';
import type { Memory } from './memory/relearn';
import { sequenceOf } from './memory/stored-shape';

/** A cycle unlike the first template counts one up, and any other one down. It is told at the top, and again only after 0. */
const TOLD_AT = 5;
/** The first cycles show nothing of the seasons or the mains voltage, so a change must be this large, or twice the limit. */
const TELLING = { share: 0.1, score: 2 * ANOMALOUS_SCORE };

const isTelling = ({ score, value, usual }: Deviation): boolean =>
  score > TELLING.score || Math.abs(value - usual) >= TELLING.share * Math.abs(usual);

/** By programme id. */
export const storedDrift = v.record(v.string(), v.object({ count: finiteNumber, told: v.boolean() }));
export type Drift = v.InferOutput<typeof storedDrift>;

/** Holds a cycle against its programme as that was first learned. Gives reasons when it is time to tell. */
export function driftAfter(cycle: Cycle, drift: Drift, { programmes, settings }: Memory): string[] | undefined {
  const first = programmes.knowledge.first.find(({ id }) => id === cycle.programme);
  // A sudden fault has had its own alarm.
  if (!first || cycle.verdict !== 'usual') return undefined;
  const { deviations, reasons } = matchSequence(sequenceOf(cycle), [unpackProgramme(first)], settings);
  const before = drift[first.id] ?? { count: 0, told: false };
  const count = Math.max(0, Math.min(before.count + (deviations.some(isTelling) ? 1 : -1), TOLD_AT));
  drift[first.id] = { count, told: count === TOLD_AT || (before.told && count > 0) };
  if (count < TOLD_AT || before.told) return undefined;
  return [
    `${programmes.nameOf(first.id)} has slowly changed since it was first learned. ${reasons[0]}`,
    ...reasons.slice(1),
  ];
}
