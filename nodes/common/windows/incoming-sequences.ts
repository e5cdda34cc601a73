import type { NodeMessage } from 'node-red';
import { asError, describeValue, InputError } from '../../../src/base/errors';
import { cellsOf } from '../../../src/engine/job-cost';
import { convertedTo, inUnitOfOthers } from '../../../src/input/same-unit';
import { readTimes } from '../../../src/input/time-list';
import type { WindowSettings } from '../../../src/options/window';
import type { Sequence } from '../../../src/sequence/sequence';
import { assertComparable, assertUsable, EXPECTED_WEIGHT, isWeight } from '../../../src/sequence/usable';
import { assertCells } from '../../../src/stream/limits';
import type { IncomingSequence } from '../../../src/stream/window/groups';
import type { Host } from '../lifecycle/behaviour';
import type { Learner, WindowJob } from './learner';
import { propertiesToKeep } from './window-messages';

/** Reads a message's sequences. `peers` are those that they will share a window with. */
export type ReadIncoming = (msg: NodeMessage, group: string, peers: readonly IncomingSequence[]) => IncomingSequence[];

export function incomingReader<Given extends WindowJob>(
  { RED, limits }: Host,
  learner: Learner<Given>,
  { window, windowTime }: WindowSettings,
): ReadIncoming {
  const { reader, settings } = learner;
  const byEvent = window === 'time' && windowTime === 'event';

  function weightOf(given: unknown): number {
    const weight = typeof given === 'string' ? Number(given) : (given ?? 1);
    if (isWeight(weight)) return weight;
    throw new InputError(RED._('error.badWeight', { expected: EXPECTED_WEIGHT, value: describeValue(given) }), {
      code: 'weight',
    });
  }

  function timeOf(timestamp: unknown): number | undefined {
    const [time = NaN] = timestamp === undefined ? [] : (readTimes([timestamp], 1, reader.settings) ?? []);
    return Number.isNaN(time) ? undefined : time;
  }

  /** Clusters are followed from one window to the next. A unit that the user typed is only a label. */
  function rememberedUnit(group: string): string | undefined {
    return settings.unit ? undefined : learner.memory?.templatesOf(group).at(0)?.unit;
  }

  function assertFits(sequence: Sequence, peer: Sequence): void {
    try {
      assertComparable(sequence, peer);
    } catch (cause) {
      throw new InputError(RED._('error.otherDimension', { cause: asError(cause).message }), {
        cause,
        code: 'channels',
      });
    }
  }

  return (msg, group, peers) => {
    let peer = peers.at(0)?.sequence;
    let unit: string | undefined;
    reader.assertGroupPathResolves(msg);
    const origin = propertiesToKeep(RED, msg, learner.memory !== undefined);
    return reader.read(msg, (read, beside) => {
      let sequence = read;
      // Normalized values have no unit.
      if (read.unit && settings.normalize === 'none') {
        unit ??= peers.find((each) => each.sequence.unit)?.sequence.unit;
        sequence = unit ? inUnitOfOthers(unit, read) : convertedTo(rememberedUnit(group), read);
        unit = sequence.unit;
      }
      assertUsable(sequence, settings);
      assertFits(sequence, (peer ??= sequence));
      assertCells(cellsOf(learner.jobFor(group, [sequence], undefined)), limits);
      const eventTime = sequence.times?.at(-1) ?? (byEvent ? timeOf(beside('timestamp')) : undefined);
      return { sequence, weight: weightOf(beside('weight')), eventTime, origin };
    });
  };
}
