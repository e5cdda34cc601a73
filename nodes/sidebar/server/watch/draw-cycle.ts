import type { Sequence, State } from '../../../../src/sequence/sequence';
import type { OpenSegment } from '../../../../src/stream/segment/segment';
import type { Machine } from '../../../../src/stream/watch/machine';
import type { Cycle } from '../../../../src/stream/watch/memory/cycle';
import { sequenceOf } from '../../../../src/stream/watch/memory/stored-shape';
import type { Run } from '../../../../src/stream/watch/run';
import { namesRoute } from '../../../../src/input/cells/field-names';
import { ANOMALOUS_SCORE } from '../../../../src/template/judging/finding';
import { addDeviations } from '../plotting/draw-deviations';
import { addTemplate } from '../plotting/draw-template';
import type { Drawing, Fact, Plot } from '../plotting/drawing';
import { frameFor, type Outlook } from '../plotting/frame';
import { PlotBuilder } from '../plotting/plot-builder';
import { evenIndices } from '../plotting/thinning';
import { rematch } from './rematch';

const MOST_READINGS = 2500;

/** A finished cycle over its template. */
export function drawCycle(cycle: Cycle, machine: Machine, outlook: Outlook): Omit<Drawing, 'headline'> {
  const { verdict, mark, reasons, programme } = cycle;
  const sequence = sequenceOf(cycle);
  const match = rematch(cycle, machine);
  const builder = new PlotBuilder(frameFor([sequence], match ? [match.template] : [], outlook));
  builder.addSequence('input', sequence);
  if (!match) return { plot: builder.toPlot(), facts: [], notes: [] };

  const { id } = match.template;
  addTemplate(builder, match.template, machine.programmes.shownId(id));
  if (mark ? mark === 'faulty' : verdict === 'unusual') addDeviations(builder, sequence, match.deviations);
  const facts: Fact[] = [{ key: 'cycleScore', values: { score: cycle.score ?? match.score, limit: ANOMALOUS_SCORE } }];
  if (id !== programme) facts.unshift({ key: 'nearestProgramme', suffix: machine.programmes.nameOf(id) });
  return { plot: builder.toPlot(), facts, notes: mark === 'sound' ? [] : reasons };
}

/** Each reading holds until the next, and the last until `now`. Undefined if none is whole. */
function heldReadings({ readings, dimension, fields, unit }: OpenSegment, now: number): Sequence | undefined {
  const { times, cells } = readings.slice();
  const pointAt = (index: number): State[] => cells.slice(index * dimension, (index + 1) * dimension);
  const kept = evenIndices(0, times.length - 1, MOST_READINGS).filter((index) => !pointAt(index).some(Number.isNaN));
  if (kept.length === 0) return undefined;
  const geographic = namesRoute(fields ?? []);
  const held = kept.flatMap((index) => [...pointAt(index), ...pointAt(index)]);
  const states = held.some((cell) => typeof cell === 'string') ? [...new Set(held)] : undefined;
  return {
    ...{ dimension, fields, unit, states, geographic },
    values: Float64Array.from(held, (cell) => states?.indexOf(cell) ?? Number(cell)),
    times: Float64Array.from(
      kept.flatMap((index, at) => [times[index], times[kept[at + 1]] ?? Math.max(now, times[index])]),
    ),
  };
}

/** The running cycle over its programme, with where it is and when it should end. */
export function plotRun(run: Run, machine: Machine, now: number, outlook: Outlook): Plot | undefined {
  const { template, following, state } = run;
  const sequence = heldReadings(run.open, now);
  if (!sequence) return undefined;
  const builder = new PlotBuilder(frameFor([sequence], template ? [template] : [], outlook));
  builder.addSequence('input', sequence);
  builder.markPosition();
  if (!template) return builder.toPlot();

  const { phase, endsAt } = run.outlookAt(now);
  addTemplate(builder, template, machine.programmes.shownId(template.id), phase ?? undefined);
  if (endsAt !== null && builder.axis === 'seconds') builder.addMark({ role: 'end', x: (endsAt - state.start) / 1000 });
  // What has not lasted long enough for an alarm is not shown as one either.
  const deviations = state.alarms.length > 0 && state.mark !== 'sound' ? (following?.deviations ?? []) : [];
  // Their ranges count all readings, of which these are a sample.
  addDeviations(
    builder,
    sequence,
    deviations.map((deviation) => ({ ...deviation, range: undefined })),
  );
  return builder.toPlot();
}
