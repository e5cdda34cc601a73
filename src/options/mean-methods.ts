import { OptionError } from '../base/errors';
import type { MeanSettings } from './algorithm-settings';

type Method = MeanSettings['method'];

/** What decides whether a method applies. Before any data is seen, an absent metric counts as euclidean. */
export type Setup = Pick<MeanSettings, 'power' | 'costPower'> & { readonly metric: MeanSettings['metric'] | 'custom' };

export interface Requirement {
  readonly needs: string;
  readonly holds: (power: number, costPower: number, euclidean: boolean) => boolean;
}

export const EQUAL_POWERS: Requirement = {
  needs: 'costPower equal to power',
  holds: (power, costPower) => power === costPower,
};

const requirements: Record<Exclude<Method, 'auto'>, Requirement> = {
  exact: {
    needs: 'power 2, costPower 2 and the euclidean metric',
    holds: (power, costPower, euclidean) => power === 2 && costPower === 2 && euclidean,
  },
  grid: {
    needs: 'costPower 1 and the euclidean metric',
    holds: (_, costPower, euclidean) => costPower === 1 && euclidean,
  },
  sample: EQUAL_POWERS,
  net: EQUAL_POWERS,
};

/** Refuses a method whose theorem does not cover the setup, and names those that do. */
export function assertMethodFits(table: Readonly<Record<string, Requirement>>, method: string, setup: Setup): void {
  const { power, costPower = power, metric = 'euclidean' } = setup;
  const fits = (name: string): boolean => table[name].holds(power, costPower, metric === 'euclidean');
  if (method === 'auto' || fits(method)) return;
  const others = [...Object.keys(table).filter(fits), 'auto'].map((name) => `"${name}"`).join(' or ');
  const metricName = typeof metric === 'function' ? 'a function as metric' : `the ${metric} metric`;
  throw new OptionError(
    `The method "${method}" needs ${table[method].needs}. With power ${power}, costPower ${costPower} and ${metricName}, use ${others}.`,
  );
}

export function assertMeanMethodFits(settings: Setup & { readonly method: Method }): void {
  assertMethodFits(requirements, settings.method, settings);
}
