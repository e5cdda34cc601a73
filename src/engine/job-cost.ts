import { sum } from '../base/sum';
import { findCells, wantedBy } from '../find/find';
import { runsOnKernel } from '../kernel';
import type { SpaceSettings } from '../options/algorithm-settings';
import { lengthOf, type Sequence } from '../sequence/sequence';
import { metricFor } from '../sequence/usable';
import type { Job } from './job';

/** Half a millisecond, on the machine that the costs below were measured on. */
const INLINE_NANOSECONDS = 500_000;
const KERNEL_CELL_NANOSECONDS = 0.5;
/** For routes that span continents. Shorter ones take a fraction of it. */
const GLOBE_CELL_NANOSECONDS = 9;
const GENERAL_CELL_NANOSECONDS = 50;
/** Checking and laying out a point, whatever it is compared with. */
const POINT_NANOSECONDS = 50;
/** Finding a hit's start and distance takes this, and about so many tables of the pattern against itself. */
const [HIT_NANOSECONDS, HIT_TABLES] = [5000, 6];
/** Comparing with one of a template's examples, and looking for a mishap by it. */
const EXAMPLE_NANOSECONDS = 150_000;
/** Copying one of a template's phases to a thread. */
const PHASE_COPY_NANOSECONDS = 1000;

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
    case 'find':
      return findCells(job.sequences[0], job.sequences[1], job.settings);
    case 'simplify':
      return points * points;
    case 'mean':
      return points * Math.min(job.settings.maxLength, points);
    case 'usual':
    case 'learn':
    case 'cluster': {
      const { clusters, maxClusters, maxLength } = job.settings;
      const centers = Math.min(clusters === 'auto' ? maxClusters : clusters, lengths.length);
      return points * Math.min(maxLength, points) * centers;
    }
  }
}

function cellNanoseconds(sequence: Sequence, power: number, metric: unknown): number {
  if (!runsOnKernel({ metric, power })) return sequence.dimension * GENERAL_CELL_NANOSECONDS;
  return metric === 'haversine' ? GLOBE_CELL_NANOSECONDS : sequence.dimension * KERNEL_CELL_NANOSECONDS;
}

function nanosecondsOf(job: Job): number {
  const sequence = job.sequences.find(({ geographic }) => geographic) ?? job.sequences[0];
  const inSpace = (settings: SpaceSettings): number =>
    cellNanoseconds(sequence, settings.power, metricFor(sequence, settings));
  switch (job.kind) {
    case 'distance':
      return cellsOf(job) * inSpace(job.settings);
    case 'match':
      return sum(
        job.templates.map(({ points, examples = [], options: { power, metric } }) => {
          // Twice: the nearest template is aligned as well.
          const row = 2 * lengthOf(sequence) * cellNanoseconds(sequence, power, metric);
          return points.length * (row + POINT_NANOSECONDS) + examples.length * sequence.dimension * EXAMPLE_NANOSECONDS;
        }),
      );
    case 'find': {
      if (job.settings.normalize !== 'none') return Infinity;
      const [length, total] = job.sequences.map(lengthOf);
      const hits = Math.min(wantedBy(job.settings).limit, total);
      return (cellsOf(job) + hits * HIT_TABLES * length ** 2) * inSpace(job.settings) + hits * HIT_NANOSECONDS;
    }
    case 'simplify': {
      const { power, vertices, maxLength } = job.settings;
      const isLeastSquares = power === 2 && vertices === 'free' && metricFor(sequence, job.settings) === 'euclidean';
      const cell = isLeastSquares ? inSpace(job.settings) : sequence.dimension * GENERAL_CELL_NANOSECONDS;
      return cellsOf(job) * Math.min(maxLength, lengthOf(sequence)) * cell;
    }
    default:
      return Infinity;
  }
}

/** Whether the job is so short that it may run on Node-RED's own thread, or shorter than handing it over. */
export function isQuick(job: Job): boolean {
  const values = sum(job.sequences.map((sequence) => sequence.values.length));
  const phases = job.kind === 'match' ? sum(job.templates.map((template) => template.phases.length)) : 0;
  return (
    nanosecondsOf(job) + values * POINT_NANOSECONDS <= Math.max(INLINE_NANOSECONDS, phases * PHASE_COPY_NANOSECONDS)
  );
}
