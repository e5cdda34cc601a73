// A source and a sink inside Node-RED, so that no transport is measured.
import seedrandom from 'seedrandom';
import type { FlowNode, NodeRed } from './servers';

export interface Load {
  /** Sent in turn, each time as a copy. */
  readonly payloads: readonly unknown[];
  readonly topics: number;
  readonly messages: number;
  /** Messages a second. Absent: all at once. */
  readonly rate?: number;
  /** A message to send after them. */
  readonly last?: object;
  /** How many must reach the sink. */
  readonly results: number;
}

const SOURCE = `
const { payloads, topics, messages, rate, last, results } = msg;
const [now, least] = [Date.now, Math.min];
const start = now();
const run = { start, results, lastSent: start };
flow.set('run', run, 'memory');
let sent = 0;
const timer = setInterval(() => {
  for (const due = rate ? least(messages, ((now() - start) * rate) / 1000) : messages; sent < due; sent++) {
    const payload = payloads[(sent + ((sent / topics) | 0) * 7) % payloads.length];
    node.send({ topic: 'sensor/' + (sent % topics), payload: payload.slice?.() ?? payload }, false);
  }
  run.lastSent = now();
  if (sent < messages) return;
  clearInterval(timer);
  if (last) node.send(last, false);
}, 2);`;

const SINK = `
const run = flow.get('run', 'memory');
if (--run.results === 0) return { seconds: (Date.now() - run.start) / 1000, lagMs: Date.now() - run.lastSent };`;

export const IN_MEMORY = { memory: { module: 'memory' } };

/** `subject` between the source and the sink. */
export function loadFlow(subject: FlowNode, engine: FlowNode = {}): FlowNode[] {
  return [
    { id: 'engine', type: 'dtw-engine', ...engine },
    { id: 'source', type: 'function', func: SOURCE, wires: [['subject']] },
    { id: 'subject', engine: 'engine', ...subject, wires: [['sink']] },
    { id: 'sink', type: 'function', func: SINK, wires: [['end']] },
    { id: 'catch', type: 'catch', wires: [['end']] },
    { id: 'end', type: 'probe' },
  ];
}

/** The time until the last result, from the start and from the last message. */
export async function runLoad(red: NodeRed, load: Load): Promise<{ seconds: number; lagMs: number }> {
  red.send('source', load);
  const [end] = await red.take<{ seconds: number; lagMs: number; error?: Error }>('end', 1, 600);
  if (end.error) throw new Error(end.error.message);
  return end;
}

/** Simulated cycles of a machine: four phases of uneven length, with noise. */
export function simulatedCycles(count: number, length: number): number[][] {
  const random = seedrandom('flows');
  return Array.from({ length: count }, () => {
    const ends = [0.2, 0.5, 0.8].map((end) => (end + 0.1 * (random() - 0.5)) * length);
    const levelAt = (at: number): number => [60, 1900, 250, 500][ends.filter((end) => at >= end).length];
    return Array.from({ length }, (_, at) => levelAt(at) + 40 * random());
  });
}
