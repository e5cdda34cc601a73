import { simdAvailable } from '../kernel/kernel';
import { lengthOf, type Sequence } from '../sequence/sequence';
import { metricFor } from '../sequence/usable';
import type { SpaceSettings } from '../settings';
import type { Job } from './job';

/** Half a millisecond, on the machine that the costs below were measured on. */
const INLINE_NANOSECONDS = 500_000;
const KERNEL_CELL_NANOSECONDS = 0.5;
const GENERAL_CELL_NANOSECONDS = 50;
/** Reading a template's vertex and judging its phase. */
const VERTEX_NANOSECONDS = 500;

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

/** The cells of the job's tables, each counted once however often it is worked out. */
export function cellsOf(job: Job): number {
  const lengths = job.sequences.map(lengthOf);
  const points = sum(lengths);
  switch (job.kind) {
    case 'distance': {
      const [shorter, longer] = lengths.sort((a, b) => a - b);
      return shorter * Math.min(longer, longer - shorter + 2 * (job.settings.band ?? longer) + 1);
    }
    case 'match':
      return points * sum(job.templates.map((template) => template.points.length));
    case 'simplify':
      return points * points;
    case 'mean':
      return points * Math.min(job.settings.maxLength, points);
    case 'cluster': {
      const { clusters, maxClusters, maxLength } = job.settings;
      const centers = Math.min(clusters === 'auto' ? maxClusters : clusters, lengths.length);
      return points * Math.min(maxLength, points) * centers;
    }
  }
}

function cellNanoseconds(sequence: Sequence, power: number, metric: unknown): number {
  const inKernel = metric === 'euclidean' && (power === 1 || power === 2) && simdAvailable();
  return sequence.dimension * (inKernel ? KERNEL_CELL_NANOSECONDS : GENERAL_CELL_NANOSECONDS);
}

function nanosecondsOf(job: Job): number {
  const [sequence] = job.sequences;
  const inSpace = (settings: SpaceSettings): number =>
    cellNanoseconds(sequence, settings.power, metricFor(sequence, settings));
  switch (job.kind) {
    case 'distance':
      return cellsOf(job) * inSpace(job.settings);
    case 'match':
      return sum(
        job.templates.map(({ points, options: { power, metric } }) => {
          // Twice: the nearest template is aligned as well.
          const row = 2 * lengthOf(sequence) * cellNanoseconds(sequence, power, metric);
          return points.length * (row + VERTEX_NANOSECONDS);
        }),
      );
    case 'simplify': {
      const { power, vertices, maxLength } = job.settings;
      const cell = power === 2 && vertices === 'free' ? inSpace(job.settings) : GENERAL_CELL_NANOSECONDS;
      return cellsOf(job) * Math.min(maxLength, lengthOf(sequence)) * cell;
    }
    default:
      return Infinity;
  }
}

/** Whether the job is so short that it may run on Node-RED's own thread, where it needs no copying. */
export function isQuick(job: Job): boolean {
  return nanosecondsOf(job) <= INLINE_NANOSECONDS;
}
