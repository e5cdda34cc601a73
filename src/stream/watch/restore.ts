import { type Machine, MACHINE_PREFIX } from './machine';
import { HISTORY_PREFIX } from './memory/history';
import { PROGRAMMES_PREFIX } from './memory/programmes';
import { readSingleCycle, SINGLE_CYCLE_PREFIX } from './memory/single-cycles';

/** Of all the watch node's snapshots, the segmenter's among them. Version 1 has single cycles, and no pages. */
export const WATCH_STATE_VERSION = 2;

/** Returns whether the snapshot was a machine's. Throws an InputError if it is damaged. */
export function restoreMachine(name: string, data: unknown, machineOf: (topic: string) => Machine): boolean {
  if (name.startsWith(HISTORY_PREFIX))
    machineOf(name.slice(name.indexOf(' ', HISTORY_PREFIX.length) + 1)).history.restore(name, data);
  else if (name.startsWith(SINGLE_CYCLE_PREFIX)) {
    const { topic, cycle } = readSingleCycle(data);
    machineOf(topic).restoreSingleCycle(name, cycle);
  } else if (name.startsWith(PROGRAMMES_PREFIX))
    machineOf(name.slice(PROGRAMMES_PREFIX.length)).programmes.restore(data);
  else if (name.startsWith(MACHINE_PREFIX)) machineOf(name.slice(MACHINE_PREFIX.length)).restore(data);
  else return false;
  return true;
}
