import type { NodeStatus } from 'node-red';
import type { Lanes } from '../../../src/engine/task-lanes';
import type { Host } from './behaviour';

/** What to show while the engine is out, or the lanes are busy. */
export function workStatus({ RED, engine }: Host, { size, progress }: Lanes): NodeStatus | undefined {
  if (engine.outage)
    return {
      fill: engine.outage === 'connecting' ? 'yellow' : 'red',
      shape: 'ring',
      text: RED._(`status.${engine.outage}`),
    };
  if (size === 0) return undefined;
  const percent = progress ? Math.min(100, Math.floor((100 * progress.cells) / progress.budget)) : 0;
  const key = progress ? 'progress' : size > 1 ? 'computingMany' : 'computing';
  return { fill: 'blue', shape: 'dot', text: RED._(`status.${key}`, { percent, jobs: size }) };
}

export function waitingStatus({ RED }: Host, key = 'waiting'): NodeStatus {
  return { fill: 'grey', shape: 'ring', text: RED._(`status.${key}`) };
}
