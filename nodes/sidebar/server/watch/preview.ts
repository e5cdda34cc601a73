import { kindOfShape } from '../../../../src/stream/watch/memory/kinds';
import { sequenceOf } from '../../../../src/stream/watch/memory/stored-shape';
import type { Found, UploadState } from '../../../common/views/uploads';
import type { Plot } from '../plotting/drawing';
import { frameFor } from '../plotting/frame';
import { PlotBuilder } from '../plotting/plot-builder';
import { evenSample } from '../plotting/thinning';
import { rowOf } from './cycle-rows';
import type { CycleRow } from './watch-report';

const MOST_DRAWN = 30;
const MOST_LISTED = 200;

export interface Preview extends Omit<Found, 'logs'> {
  readonly cycleCount: number;
  /** Those that the rows name. */
  readonly topics: readonly string[];
  /** The latest first. */
  readonly rows: readonly CycleRow[];
  /** The cycles over one another. */
  readonly plot?: Plot;
}

export type UploadReport = Omit<UploadState, 'found'> & { readonly preview?: Preview };

function previewOf({ logs, ...rest }: Found): Preview {
  const cycles = logs.flatMap((log) => log.cycles).sort((a, b) => b.start - a.start);
  const drawn = evenSample(cycles, MOST_DRAWN).filter(
    ({ shape }) => kindOfShape(shape) === kindOfShape(cycles[0].shape),
  );
  const sequences = drawn.map(sequenceOf);
  const builder = sequences.length > 0 ? new PlotBuilder(frameFor(sequences, [], { channel: 0 })) : undefined;
  sequences.forEach((sequence, at) => builder?.addSequence(at === 0 ? 'input' : 'member', sequence));
  return {
    ...rest,
    cycleCount: logs.reduce((total, { cycleCount }) => total + cycleCount, 0),
    topics: logs.flatMap(({ topic }) => topic ?? []),
    rows: cycles.slice(0, MOST_LISTED).map((cycle) => rowOf(cycle)),
    plot: builder?.toPlot(),
  };
}

export function reportOnUpload({ found, ...state }: UploadState): UploadReport {
  return { ...state, preview: found && previewOf(found) };
}
