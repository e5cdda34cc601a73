import * as v from 'valibot';
import { parseStored } from '../snapshot';
import { type Machine, MACHINE_PREFIX } from './machine';
import { storedCycle } from './memory/cycle';
import { CYCLE_PREFIX } from './memory/history';
import { PROGRAMMES_PREFIX } from './memory/programmes';

/** Of all the watch node's snapshots, the segmenter's among them. */
export const WATCH_STATE_VERSION = 1;

const cycleSnapshot = v.object({ topic: v.string(), cycle: storedCycle });

/** Returns whether the snapshot was a machine's. Throws an InputError if it is damaged. */
export function restoreMachine(name: string, data: unknown, machineOf: (topic: string) => Machine): boolean {
  if (name.startsWith(CYCLE_PREFIX)) {
    const { topic, cycle } = parseStored(cycleSnapshot, data);
    machineOf(topic).history.restore(cycle);
  } else if (name.startsWith(PROGRAMMES_PREFIX))
    machineOf(name.slice(PROGRAMMES_PREFIX.length)).programmes.restore(data);
  else if (name.startsWith(MACHINE_PREFIX)) machineOf(name.slice(MACHINE_PREFIX.length)).restore(data);
  else return false;
  return true;
}
