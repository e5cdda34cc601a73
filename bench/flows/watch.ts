import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { IN_MEMORY } from './load';
import { census, megabytes, type NodeRed, withDelay, withNodeRed } from './servers';

const MACHINES = 1000;
/** A full history. */
const PAST_CYCLES = 50;
/** Reading the saved state leaves garbage, which V8 takes a few minutes to give back. */
const SETTLING_SECONDS = 180;
const SECONDS = 120;
const TICKS_A_SECOND = 100;

/**
 * Simulated machines, each out of step with the others. A cycle and the rest after it take an hour each, and the plug
 * reports tenths of a watt. Every machine is taught a log, and is then brought up to the present, so that half of them are
 * in mid-cycle when the timing starts.
 */
const SOURCE = `
const { machines, pastCycles, step, from, to } = msg;
const PHASES = [[0.04, 120], [0.25, 1950], [0.6, 210], [0.63, 0], [0.85, 160], [1, 520]];
const { floor, sin, random, round, min } = Math;
const now = Date.now;
function wattsAt(machine, time) {
  const turn = time / 7.2e6 + machine / machines;
  const share = (2 * (turn % 1)) / (1 + 0.05 * sin(floor(turn) * 12.9 + machine));
  const watts = (PHASES.find(([end]) => share < end)?.[1] ?? 0) * (0.98 + 0.04 * random()) + 2 + random();
  return round(10 * watts) / 10;
}
function rowsOf(machine, start, end, step) {
  const times = Array.from({ length: floor((end - start) / step) }, (_, at) => start + at * step);
  return { topic: 'plug/' + machine, payload: times.map((time) => wattsAt(machine, time)), times };
}
if (step === 'prepare') {
  const present = now();
  for (let machine = from; machine < to; machine++) {
    const rested = present - ((present / 7.2e6 + machine / machines + 0.1) % 1) * 7.2e6;
    node.send({ ...rowsOf(machine, rested - pastCycles * 7.2e6, rested, 20000), history: true, complete: true }, false);
    node.send({ topic: 'plug/' + machine, command: 'export' }, false);
    flow.set('rested' + machine, round(rested), 'memory');
  }
} else if (step === 'catch up') {
  for (let machine = from; machine < to; machine++) node.send(rowsOf(machine, flow.get('rested' + machine, 'memory'), now(), 1000), false);
  node.send({ topic: 'plug/' + from, command: 'export' }, false);
} else {
  const start = now();
  let sent = 0;
  setInterval(() => {
    for (const due = ((now() - start) * machines) / 1000; sent < due; sent++)
      node.send({ topic: 'plug/' + (sent % machines), payload: wattsAt(sent % machines, now()) }, false);
  }, 10);
}`;

const SINK = `
const counts = context.get('counts', 'memory') ?? {};
context.set('counts', counts, 'memory');
if (msg.ask) return { counts: { ...counts } };
const { event } = msg.payload;
counts[event] = (counts[event] ?? 0) + 1;
if (event === 'export') return {};`;

type Counts = Record<string, number>;

function cpuSeconds({ child }: NodeRed): number {
  const [user, system] = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / TICKS_A_SECOND;
}

/** The least and the most bytes that the process holds, looked at once a second. */
async function residentRange({ child }: NodeRed, seconds: number): Promise<{ least: number; most: number }> {
  const sizes: number[] = [];
  for (let second = 0; second < seconds; second++) {
    await sleep(1000);
    sizes.push(1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]));
  }
  return { least: Math.min(...sizes), most: Math.max(...sizes) };
}

/** With Node-RED's default storage, so that saving is included. Linux only. */
export async function watch(scale: number): Promise<void> {
  const machines = Math.ceil(MACHINES * scale);
  const flows = [
    { id: 'source', type: 'function', func: SOURCE, wires: [['watch']] },
    { id: 'watch', type: 'dtw-watch', wires: [['sink'], ['sink'], ['sink']] },
    { id: 'sink', type: 'function', func: SINK, wires: [['end']] },
    { id: 'catch', type: 'catch', wires: [['errors']] },
    ...['end', 'errors'].map((id) => ({ id, type: 'probe' })),
  ];
  const settings = { contextStorage: IN_MEMORY };
  const userDir = await withNodeRed({ flows, settings }, async (red) => {
    for (const step of ['prepare', 'catch up']) {
      for (let from = 0; from < machines; from += 10) {
        const to = Math.min(from + 10, machines);
        red.send('source', { step, machines, pastCycles: PAST_CYCLES, from, to });
        await red.take('end', step === 'prepare' ? to - from : 1, 600);
      }
    }
    return red.userDir;
  });
  // A new process, so that the memory is that of watching and not of teaching.
  await withNodeRed({ flows, settings, userDir }, async (red) => {
    const counted = async (): Promise<Counts> => {
      red.send('sink', { ask: true });
      return (await red.take<{ counts: Counts }>('end'))[0].counts;
    };
    red.send('source', { step: 'live', machines });
    await sleep(1000 * SETTLING_SECONDS);
    const [before, cpuBefore] = [await counted(), cpuSeconds(red)];
    const { p99, longest, least, most } = await withDelay(red, () => residentRange(red, SECONDS));
    const [after, share] = [await counted(), (cpuSeconds(red) - cpuBefore) / SECONDS];
    const { peakRss, heapUsed } = await census(red);
    const events = Object.entries(after).map(([event, count]) => `${count - (before[event] ?? 0)} ${event}`);
    console.log(
      `watch: ${machines} machines at a reading a second for ${SECONDS} s; ${share.toFixed(2)} of a core; ` +
        `${megabytes(least)} to ${megabytes(most)}, ${megabytes(heapUsed)} of it live heap, ` +
        `and ${megabytes(peakRss)} at the peak since the restart; ` +
        `event-loop delay ${p99.toFixed(1)} ms at p99, ${longest.toFixed(0)} ms at most; ` +
        `${events.join(', ')}; ${red.received('errors').length} errors`,
    );
  });
}
