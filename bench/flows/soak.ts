// Simulated meters over MQTT, through segment, mean, k-cluster and dtw-distance, with the file store.
import { connectAsync } from 'mqtt';
import { simulatedCycles } from './load';
import { census, type FlowNode, megabytes, startMosquitto, withNodeRed } from './servers';

const TOPICS = 100;
const CYCLE = 50;
const WINDOW = 10;
const REPORTS = 10;

function flowsFor(port: number): FlowNode[] {
  const count = (every: number): string =>
    `context.set('seen', (context.get('seen') ?? 0) + 1); return context.get('seen') % ${every} ? null : {};`;
  return [
    { id: 'broker', type: 'mqtt-broker', broker: '127.0.0.1', port, protocolVersion: 4 },
    { id: 'in', type: 'mqtt in', broker: 'broker', topic: 'meter/#', qos: '0', datatype: 'utf8', wires: [['segment']] },
    { id: 'status', type: 'status', scope: ['in'], wires: [['statuses']] },
    { id: 'segment', type: 'dtw-segment', mode: 'count', segmentSize: CYCLE, wires: [['mean', 'cluster', 'judge']] },
    { id: 'mean', type: 'dtw-mean', windowSize: WINDOW, wires: [['judge', 'count windows']] },
    { id: 'cluster', type: 'dtw-k-cluster', windowSize: WINDOW, wires: [['count windows'], []] },
    { id: 'judge', type: 'dtw-distance', wires: [['count cycles'], []] },
    { id: 'count cycles', type: 'function', func: count(TOPICS), wires: [['rounds']] },
    { id: 'count windows', type: 'function', func: count(2 * TOPICS), wires: [['window rounds']] },
    { id: 'catch', type: 'catch', wires: [['errors']] },
    ...['rounds', 'window rounds', 'statuses', 'errors'].map((id) => ({ id, type: 'probe' })),
  ];
}

export async function soak(scale: number): Promise<void> {
  const roundsAReport = WINDOW * Math.ceil((1e6 * scale) / (REPORTS * WINDOW * TOPICS * CYCLE));
  const cycles = simulatedCycles(211, CYCLE);
  const broker = await startMosquitto(['max_queued_messages 0']);
  const client = await connectAsync(broker.url);
  const settings = { contextStorage: { default: { module: 'localfilesystem' } } };

  await withNodeRed({ flows: flowsFor(broker.port), settings }, async (red) => {
    const statuses = red.received<{ status: { fill: string } }>('statuses');
    await red.waitFor('MQTT to connect', () => statuses.at(-1)?.status.fill === 'green');
    await census(red);
    const start = performance.now();
    for (let round = 1; round <= REPORTS * roundsAReport; round++) {
      for (let at = 0; at < CYCLE; at++) {
        for (let topic = 0; topic < TOPICS; topic++) {
          client.publish(`meter/${topic}`, cycles[(round * 7 + topic) % cycles.length][at].toFixed(1));
        }
      }
      await red.waitFor('the cycles to be judged', () => red.received('rounds').length >= round - 1);
      if (round % roundsAReport) continue;

      await red.waitFor('the windows', () => red.received('window rounds').length >= round / WINDOW);
      const { heapUsed, arrayBuffers, rss, threads, timers, listeners } = await census(red);
      console.log(
        `soak: ${round * TOPICS * CYCLE} messages, ${((performance.now() - start) / 1000).toFixed(0)} s: ` +
          `heap ${megabytes(heapUsed)}, buffers ${megabytes(arrayBuffers)}, resident ${megabytes(rss)}, ` +
          `${threads} threads, ${timers} timers, ${listeners} listeners, ${red.received('errors').length} errors`,
      );
    }
  }).finally(() => client.endAsync().then(broker.stop));
}
