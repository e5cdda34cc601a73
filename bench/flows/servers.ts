// The tests' starters of real processes, with the types that the benchmarks use.
import { createRequire } from 'node:module';

export type FlowNode = Record<string, unknown>;

export interface Process {
  stop(): Promise<unknown>;
}

export interface NodeRed extends Process {
  readonly userDir: string;
  readonly child: { readonly pid: number };
  send(id: string, ...messages: object[]): void;
  received<Message>(probe: string): Message[];
  take<Message>(probe: string, count?: number, seconds?: number): Promise<Message[]>;
  waitFor(what: string, condition: () => unknown, seconds?: number): Promise<unknown>;
}

export interface Redis extends Process {
  readonly url: string;
  ask(...command: string[]): Promise<unknown>;
}

export interface Census extends NodeJS.MemoryUsage {
  readonly peakRss: number;
  readonly threads: number;
  readonly timers: number;
  readonly listeners: number;
}

const support = createRequire(`${__dirname}/../../test/support/`);
const { askProcess, WATCHED } = support('./watched');
const { startNodeRed, temporaryFolder } = support('./node-red');

export const startRedis: () => Promise<Redis> = support('./redis').startRedis;
export const startWorker: (url: string) => Promise<Process> = support('./redis').startWorker;
export const startMosquitto: (config: string[]) => Promise<Process & { url: string; port: number }> =
  support('./mosquitto').startMosquitto;

/** After a garbage collection. */
export const census = (red: NodeRed): Promise<Census> => askProcess(red, 'count');

/** Runs `work` on a Node-RED with these flows. */
export async function withNodeRed<Result>(
  {
    flows,
    settings,
    palette = true,
    userDir,
  }: { flows: FlowNode[]; settings?: object; palette?: boolean; userDir?: string },
  work: (red: NodeRed) => Promise<Result>,
): Promise<Result> {
  const execArgv = [...WATCHED.execArgv, '--expose-gc'];
  const red: NodeRed = await startNodeRed({
    flows,
    settings,
    execArgv,
    userDir: palette ? userDir : temporaryFolder(),
  });
  return work(red).finally(() => red.stop());
}

/** What `work` gives, with Node-RED's event-loop delay meanwhile, in milliseconds. */
export async function withDelay<Result>(
  red: NodeRed,
  work: () => Promise<Result>,
): Promise<Result & { p99: number; longest: number }> {
  await askProcess(red, 'start timing');
  const result = await work();
  return { ...result, ...(await askProcess(red, 'stop timing')) };
}

export const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
