import { atSequence, InputError } from '../base/errors';
import type { SpaceSettings } from '../options/algorithm-settings';
import { normalized } from './normalize';
import type { Sequence, State } from './sequence';
import { Space } from './space';
import { assertComparable, assertUsable, metricFor } from './usable';

/** Sequences in one space: normalized if asked, and with states numbered alike. */
export interface Placed {
  readonly space: Space;
  readonly series: readonly Float64Array[];
  readonly dropped: number;
}

function statesIn(sequences: readonly Sequence[]): State[] | undefined {
  if (!sequences.some(({ states }) => states)) return undefined;
  return [...new Set(sequences.flatMap(({ values, states }) => states ?? Array.from(values)))];
}

/** Checks that the sequences can be measured and compared, and puts them in one space. */
export function place(
  sequences: readonly Sequence[],
  settings: SpaceSettings & { readonly costPower?: number },
  alsoStatesOf: readonly Sequence[] = [],
): Placed {
  if (sequences.length === 0) throw new InputError('The list of sequences is empty.');
  const { power, costPower, normalize } = settings;
  const { dimension } = sequences[0];
  const metric = metricFor(sequences.find(({ geographic }) => geographic) ?? sequences[0], settings);
  let dropped = 0;
  sequences.forEach((sequence, index) => {
    atSequence(sequences.length > 1 ? index : undefined, () => {
      assertComparable(sequence, sequences[0]);
      assertUsable(sequence, { metric, power, costPower, normalize });
    });
    dropped += sequence.dropped ?? 0;
  });

  const takesStates = metric === 'discrete' || (typeof metric === 'function' && normalize === 'none');
  const space = new Space(
    metric,
    dimension,
    power,
    takesStates ? statesIn([...sequences, ...alsoStatesOf]) : undefined,
  );
  const series = sequences.map((sequence) =>
    normalize === 'none' ? space.codesOf(sequence) : normalized(sequence, normalize),
  );
  return { space, series, dropped };
}
