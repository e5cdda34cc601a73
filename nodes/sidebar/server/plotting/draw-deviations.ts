import { type IndexRange, lengthOf, type Sequence } from '../../../../src/sequence/sequence';
import type { Deviation } from '../../../../src/template/judging/finding';
import type { PlotBuilder } from './plot-builder';

type Stretch = { from: number; to: number };

/** From halfway before a range's first point to halfway after its last, so that neighbours meet. */
function stretchOfRange(builder: PlotBuilder, sequence: Sequence, [first, last]: IndexRange): Stretch {
  const place = (index: number): number =>
    builder.placeOf(sequence, Math.min(Math.max(index, 0), lengthOf(sequence) - 1));
  return { from: (place(first - 1) + place(first)) / 2, to: (place(last) + place(last + 1)) / 2 };
}

function stretchOf(builder: PlotBuilder, sequence: Sequence, deviation: Deviation): Stretch | undefined {
  const { kind, value, usual, range, from, to } = deviation;
  // What is wrong with a length is the part that is missing, or too much.
  if (kind === 'length' || kind === 'overdue') return { from: Math.min(value, usual), to: Math.max(value, usual) };
  if (range) return stretchOfRange(builder, sequence, range);
  const start = sequence.times?.[0];
  if (builder.axis !== 'seconds' || start === undefined || from === undefined || to === undefined) return undefined;
  return { from: (from - start) / 1000, to: (to - start) / 1000 };
}

/** The fixes between two times, for a deviation whose indices are not this sequence's. */
function rangeBetween({ times }: Sequence, { from = NaN, to = NaN }: Deviation): IndexRange | undefined {
  const [first, last] = [
    times?.findIndex((time) => time >= from) ?? -1,
    times?.findLastIndex((time) => time <= to) ?? -1,
  ];
  return first >= 0 && first <= last ? [first, last] : undefined;
}

function addToRoute(builder: PlotBuilder, sequence: Sequence, deviation: Deviation): void {
  const { kind, at, metres } = deviation;
  const range = kind === 'length' ? undefined : (deviation.range ?? rangeBetween(sequence, deviation));
  if (range) builder.addSequence('offending', sequence, { range });
  if (at && metres !== undefined) builder.addMark({ role: 'detour', x: at[1], y: at[0], metres });
}

export function addDeviations(builder: PlotBuilder, sequence: Sequence, deviations: readonly Deviation[]): void {
  if (builder.axis === 'route') return deviations.forEach((deviation) => addToRoute(builder, sequence, deviation));
  const stretches = deviations.flatMap((deviation) => stretchOf(builder, sequence, deviation) ?? []);
  // A phase can be off in both level and duration.
  for (const stretch of new Map(stretches.map((each) => [`${each.from} ${each.to}`, each])).values()) {
    builder.addSpan({ role: 'offending', ...stretch });
  }
}
