import type { NodeAPI, NodeStatus } from 'node-red';
import type { Machine } from '../../src/stream/watch/machine';
import { spanInWords } from '../../src/stream/watch/sentences';
import type { Watcher } from '../../src/stream/watch/watcher';
import { ENOUGH_SEQUENCES } from '../../src/template/template';

/** A programme's name and its time left need more room than other statuses. */
export const LONGEST_WATCH_STATUS = 40;
const LONGEST_NAME = 20;

/** As the machine's own display would read. `time` is by the readings' clock. */
export function statusOfMachine(RED: NodeAPI, { run, programmes, state }: Machine, time: number): NodeStatus {
  const shape = run ? 'dot' : 'ring';
  const { programme, secondsLeft } = run?.outlookAt(time) ?? {};
  if (state.trouble) return { fill: 'red', shape, text: RED._(`status.${state.trouble.kind}`) };
  if (programme && secondsLeft) {
    const name = programme.length > LONGEST_NAME ? `${programme.slice(0, LONGEST_NAME - 1)}…` : programme;
    // A name is the user's text, which a catalog would take for its own placeholders.
    return { fill: 'blue', shape, text: `${name} · ${RED._('status.left', { time: spanInWords(secondsLeft) })}` };
  }
  const known = programmes.learnedFrom;
  if (known >= ENOUGH_SEQUENCES)
    return { fill: run ? 'blue' : 'green', shape, text: RED._(run ? 'status.running' : 'status.idle') };
  const text = RED._(run ? 'status.runningAndLearning' : 'status.learning', { known, needed: ENOUGH_SEQUENCES });
  return { fill: run ? 'blue' : 'grey', shape, text };
}

/** Undefined while there is no machine. */
export function statusOfAll(RED: NodeAPI, watcher: Watcher): NodeStatus | undefined {
  const machines = watcher.machines();
  if (machines.length <= 1) return machines[0] && statusOfMachine(RED, machines[0], watcher.timeOf(machines[0].topic));
  const running = machines.filter(({ run }) => run).length;
  const troubled = machines.filter(({ state }) => state.trouble).length;
  const text = RED._(troubled > 0 ? 'status.manyTroubled' : 'status.many', {
    running,
    troubled,
    total: machines.length,
  });
  return { fill: troubled > 0 ? 'red' : running > 0 ? 'blue' : 'green', shape: running > 0 ? 'dot' : 'ring', text };
}
