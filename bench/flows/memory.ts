import { setTimeout as sleep } from 'node:timers/promises';
import { IN_MEMORY, loadFlow, runLoad, simulatedCycles } from './load';
import { type Census, census, megabytes, type NodeRed, withNodeRed } from './servers';

/** The process hands freed pages back a little after a collection. */
async function settledCensus(red: NodeRed): Promise<Census> {
  for (let round = 0; round < 3; round++) await Promise.all([census(red), sleep(1000)]);
  return census(red);
}

export async function idle(): Promise<void> {
  const types = ['segment', 'distance', 'simplify', 'mean', 'k-cluster'];
  const flows = types.map((type) => ({ id: type, type: `dtw-${type}`, wires: [] }));
  const bare = await withNodeRed({ flows: [], palette: false }, settledCensus);
  const { rss, heapUsed, threads } = await withNodeRed({ flows }, settledCensus);
  console.log(
    `idle: five deployed nodes add ${megabytes(rss - bare.rss)} resident and ` +
      `${megabytes(heapUsed - bare.heapUsed)} of heap to ${megabytes(bare.rss)}, and run ${threads} threads`,
  );
}

export async function giveBack(scale: number): Promise<void> {
  const messages = Math.ceil(2000 * scale);
  const flows = loadFlow({ type: 'dtw-mean', windowSize: messages });
  await withNodeRed({ flows, settings: { contextStorage: IN_MEMORY } }, async (red) => {
    const before = await settledCensus(red);
    console.log(`give-back: means of ${messages} × 2000 points, from ${megabytes(before.rss)} resident`);
    for (let job = 1; job <= 4; job++) {
      await runLoad(red, { payloads: simulatedCycles(11, 2000), topics: 1, messages, results: 1 });
      await red.waitFor(
        'the threads to end',
        async () => (await Promise.all([census(red), sleep(1000)]))[0].threads === 0,
      );
      const after = await settledCensus(red);
      console.log(
        `after job ${job}: ${megabytes(after.peakRss)} at the peak, ${megabytes(after.rss)} once its thread has ended, ` +
          `of which ${megabytes(after.heapUsed + after.external - before.heapUsed - before.external)} more is in use than before`,
      );
    }
  });
}
