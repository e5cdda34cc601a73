import { InputError } from '../base/errors';
import type { SpaceSettings } from '../options/algorithm-settings';
import type { MetricFunction, MetricName } from '../options/algorithms';
import type { Sequence } from './sequence';

/** Leaves a factor of 1e28 below the largest float64 for summing over channels, points, sequences and weights. */
const LARGEST_POINT_COST = 1e280;
const LARGEST_WEIGHT = 1e12;

const largestValue = (power: number): number => LARGEST_POINT_COST ** (1 / power) / 2;
export const LARGEST_SQUARED_VALUE = largestValue(2);

export function metricFor(sequence: Sequence, { metric }: Pick<SpaceSettings, 'metric'>): MetricName | MetricFunction {
  return metric ?? (sequence.geographic ? 'haversine' : 'euclidean');
}

function assertOnEarth({ values, dimension }: Sequence): void {
  if (dimension !== 2) {
    throw new InputError(
      `The haversine metric needs [latitude, longitude], but the points have dimension ${dimension}.`,
    );
  }
  for (let at = 0; at < values.length; at += 2) {
    if (Math.abs(values[at]) > 90 || Math.abs(values[at + 1]) > 360) {
      throw new InputError(
        `The point at index ${at / 2}, [${values[at]}, ${values[at + 1]}], is no [latitude, longitude].`,
      );
    }
  }
}

function assertSummable({ values, dimension }: Sequence, power: number): void {
  const limit = largestValue(power);
  for (let at = 0; at < values.length; at++) {
    if (Math.abs(values[at]) > limit) {
      throw new InputError(
        `The value ${values[at]} at index ${Math.floor(at / dimension)} is too large: ` +
          `sums of distances to the power ${power} would overflow. Scale the values down.`,
      );
    }
  }
}

/** Throws unless the sequence can be measured with these settings, so that it can be refused before it joins others. */
export function assertUsable(sequence: Sequence, settings: SpaceSettings & { readonly costPower?: number }): void {
  const metric = metricFor(sequence, settings);
  if (sequence.states && metric !== 'discrete' && typeof metric !== 'function') {
    throw new InputError(
      `The sequence holds states, which the ${metric} metric cannot measure. Set metric to "discrete".`,
    );
  }
  if (settings.normalize !== 'none' && (sequence.states || metric === 'discrete' || metric === 'haversine')) {
    const what = metric === 'haversine' ? 'Latitudes and longitudes' : 'States';
    throw new InputError(`${what} cannot be normalized. Set normalize to "none", or choose another metric.`);
  }
  if (metric === 'haversine') assertOnEarth(sequence);
  else if (metric !== 'discrete') {
    // Spreads and averages take squares, whatever the powers.
    assertSummable(sequence, settings.normalize === 'none' ? Math.max(settings.power, settings.costPower ?? 1, 2) : 2);
  }
}

/** Throws unless `sequence` can be compared with `other`. */
export function assertComparable(sequence: Sequence, other: Sequence): void {
  if (sequence.dimension !== other.dimension) {
    throw new InputError(
      `The points have dimension ${sequence.dimension}, but those they are compared with have dimension ${other.dimension}.`,
    );
  }
}

export function isWeight(weight: unknown): weight is number {
  return typeof weight === 'number' && weight > 0 && weight <= LARGEST_WEIGHT;
}

/** Completes "A weight must be". */
export const EXPECTED_WEIGHT = `a number above 0 and of at most ${LARGEST_WEIGHT.toExponential()}`;
