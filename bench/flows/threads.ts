import { median, table } from '../library/measure';
import { IN_MEMORY, loadFlow, runLoad, simulatedCycles } from './load';
import { type NodeRed, withNodeRed } from './servers';

const WINDOW = 20;
/** Each thread compiles the code for itself, which takes some seconds of work. */
const TURNS = { toWarmUp: 3, timed: 7 };

interface Timing {
  /** Taking in the windows' sequences, which is all Node-RED's own thread. */
  readonly intake: number;
  /** From flushing them to the last result. */
  readonly work: number;
}

/** Fills a window on each of many topics, and then flushes them all. */
async function timeWindows(red: NodeRed, payloads: readonly unknown[], windows: number): Promise<Timing> {
  // The result of this message shows that all before it have been taken in.
  const last = { topic: 'last', payload: [0], complete: true };
  const load = { payloads, topics: windows, messages: WINDOW * windows, last, results: 1 };
  const filled = await runLoad(red, load);
  const flushed = await runLoad(red, { ...load, messages: 0, last: { flush: true }, results: windows });
  // k-cluster would label the next round's sequences.
  red.send('subject', { reset: true });
  return { intake: filled.seconds, work: flushed.seconds };
}

function withThreads<Result>(type: string, threads: number, work: (red: NodeRed) => Promise<Result>): Promise<Result> {
  const flows = loadFlow({ type: `dtw-${type}`, window: 'manual' }, { threads });
  return withNodeRed({ flows, settings: { contextStorage: IN_MEMORY } }, work);
}

/** One and two threads take turns, so that both meet the same load on the host. */
export async function threads(scale: number): Promise<void> {
  const row = table(
    `Windows of ${WINDOW} sequences: medians of ${TURNS.timed} turns, in ms a window`,
    'Node',
    'Points',
    'Intake',
    'One thread',
    'Two threads',
    'Share',
  );
  for (const [type, length, most] of [
    ['mean', 100, 900],
    ['mean', 500, 400],
    ['mean', 2000, 120],
    ['k-cluster', 100, 300],
    ['k-cluster', 500, 120],
  ] as const) {
    const [payloads, windows] = [simulatedCycles(211, length), Math.ceil(most * scale)];
    const turns: Timing[][] = [];
    await withThreads(type, 1, (one) =>
      withThreads(type, 2, async (two) => {
        while (turns.length < TURNS.toWarmUp + TURNS.timed)
          turns.push([await timeWindows(one, payloads, windows), await timeWindows(two, payloads, windows)]);
      }),
    );
    const typical = (figure: (turn: Timing[]) => number): number => median(turns.slice(TURNS.toWarmUp).map(figure));
    const perWindow = (figure: (turn: Timing[]) => number): number => (1000 * typical(figure)) / windows;
    row(
      type,
      length,
      perWindow(([one]) => one.intake),
      perWindow(([one]) => one.work),
      perWindow(([, two]) => two.work),
      typical(([one, two]) => two.work / one.work),
    );
  }
}
