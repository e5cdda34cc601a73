import { haveSameCourse, LEAST_TRUSTED_COST, underflowError } from '../sequence/underflow';
import type { Dataset, Fit } from './dataset';

const NEGLIGIBLE_SHARE = 1e-9;

/** Refuses centres whose cost has underflowed, as a whole or in parts that matter to it. */
export function assertTrustedCost(data: Dataset, fits: readonly Fit[]): void {
  const { space, series, exponent } = data;
  let [cost, lost, differs] = [0, 0, false];
  for (const fit of fits) {
    cost += fit.cost;
    for (let position = 0; position < fit.members.length; position++) {
      const index = fit.members[position];
      const isTrusted = fit.costs[position] >= LEAST_TRUSTED_COST;
      if (!isTrusted && haveSameCourse(space, fit.center, series[index])) continue;
      differs = true;
      if (!isTrusted) lost += data.share(index, LEAST_TRUSTED_COST);
    }
  }
  if (!differs || (cost >= LEAST_TRUSTED_COST && lost <= NEGLIGIBLE_SHARE * cost)) return;
  const costPower = Number((space.power * exponent).toPrecision(12));
  throw underflowError(`power ${space.power} and costPower ${costPower}`);
}
