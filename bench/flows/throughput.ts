import { IN_MEMORY, type Load, loadFlow, runLoad, simulatedCycles } from './load';
import { type FlowNode, withDelay, withNodeRed } from './servers';

const TOPICS = 1000;
const WINDOW = 20;
const STORES = {
  'memory store': { contextStorage: IN_MEMORY },
  'file store': { contextStorage: { default: { module: 'localfilesystem' }, ...IN_MEMORY } },
};

async function reportSteadyLoad(what: string, subject: FlowNode, load: Load): Promise<void> {
  for (const [store, settings] of Object.entries(STORES)) {
    const { seconds, lagMs, p99, longest } = await withNodeRed({ flows: loadFlow(subject), settings }, (red) =>
      withDelay(red, () => runLoad(red, load)),
    );
    console.log(
      `${what}, ${store}: ${load.rate} a second offered for ${load.messages / (load.rate ?? 1)} s on ${TOPICS} topics; ` +
        `all served after ${seconds.toFixed(1)} s, ${lagMs} ms after the last; ` +
        `event-loop delay ${p99.toFixed(1)} ms at p99, ${longest.toFixed(0)} ms at most`,
    );
  }
}

/** Every topic has the same rate, so all of their segments or windows close together: the hardest case. */
export async function segment(scale: number): Promise<void> {
  const results = TOPICS * Math.ceil(8 * scale);
  const load = { payloads: simulatedCycles(1, 101)[0], topics: TOPICS, messages: 100 * results, rate: 20_000, results };
  await reportSteadyLoad('segment, readings', { type: 'dtw-segment', mode: 'count', segmentSize: 100 }, load);
}

export async function mean(scale: number): Promise<void> {
  const results = TOPICS * Math.ceil(4 * scale);
  const load = { payloads: simulatedCycles(211, 100), topics: TOPICS, messages: WINDOW * results, rate: 2000, results };
  await reportSteadyLoad('mean, sequences of 100 points', { type: 'dtw-mean' }, load);
}

/** The least of three timings of a burst of windows, after one to warm up. */
export async function timeWindows(engine: FlowNode, windows: number, length: number): Promise<number> {
  const load = { payloads: simulatedCycles(211, length), topics: 10, messages: WINDOW * windows, results: windows };
  return withNodeRed(
    { flows: loadFlow({ type: 'dtw-mean' }, engine), settings: STORES['memory store'] },
    async (red) => {
      const timings = [];
      for (let run = 0; run < 4; run++) timings.push((await runLoad(red, load)).seconds);
      return Math.min(...timings.slice(1));
    },
  );
}
