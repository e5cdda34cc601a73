import { statSync } from 'node:fs';
import path from 'node:path';
import { type Load, loadFlow, runLoad, simulatedCycles } from './load';
import { megabytes, withDelay, withNodeRed } from './servers';

const TOPICS = 1000;
const SEQUENCES_A_TOPIC = 20;
/** The first save comes after 30 s, early in the time that is measured. */
const FILLING_SECONDS = 28;
const MEASURED_SECONDS = 8;

/** With no store set up, so that the state goes to the user directory: all of it at once, while messages keep coming. */
export async function saving(scale: number): Promise<void> {
  const flows = loadFlow({ type: 'dtw-mean', window: 'manual' });
  const payloads = simulatedCycles(211, 100);
  const sequences = Math.ceil(TOPICS * SEQUENCES_A_TOPIC * scale);
  const last = { topic: 'last', payload: [1], complete: true };
  const load = (messages: number, rate: number): Load => ({
    payloads,
    topics: TOPICS,
    messages,
    rate,
    last,
    results: 1,
  });
  await withNodeRed({ flows }, async (red) => {
    await runLoad(red, load(sequences, sequences / FILLING_SECONDS));
    const { p99, longest } = await withDelay(red, () => runLoad(red, load(MEASURED_SECONDS * TOPICS, TOPICS)));
    const { size } = statSync(path.join(red.userDir, 'dtw-state/subject.journal'));
    console.log(
      `saving ${megabytes(size)} for ${TOPICS} topics, under ${TOPICS} sequences a second: ` +
        `event-loop delay ${p99.toFixed(1)} ms at p99, ${longest.toFixed(0)} ms at most`,
    );
  });
}
