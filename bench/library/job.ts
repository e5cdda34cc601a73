// One large job in a process of its own, so that its peak memory can be told. Prints the figures as JSON.
import { align, cluster, mean, simplify } from '#src/index';
import { cycles } from './data';
import { fastest } from './measure';

const JOBS = {
  'simplify, free vertices': ([points]: number[][]) => simplify(points),
  'simplify, input vertices': ([points]: number[][]) => simplify(points, { vertices: 'input' }),
  align: ([a, b]: number[][]) => align(a, b),
  mean: (list: number[][]) => mean(list),
  cluster: (list: number[][]) => cluster(list),
};

export type JobName = keyof typeof JOBS;

export interface JobFigures {
  readonly milliseconds: number;
  /** By which the first run raised the process's peak memory above what it held with the input. */
  readonly megabytes: number;
}

const [name, count, length] = process.argv.slice(2) as [JobName, string, string];
const shapes = name === 'cluster' ? 3 : 1;
JOBS[name](cycles(6, 48, shapes));
const input = cycles(Number(count), Number(length), shapes);
const before = process.memoryUsage.rss();
JOBS[name](input);
const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
console.log(JSON.stringify({ milliseconds: fastest(() => JOBS[name](input), 2), megabytes } satisfies JobFigures));
