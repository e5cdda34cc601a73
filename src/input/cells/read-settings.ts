import type { spaceOptions } from '../../options/algorithms';
import type { Resolved } from '../../options/option';
import type { readingOptions } from '../../options/reading';

export type ReadSettings = Resolved<typeof readingOptions> & Pick<Resolved<typeof spaceOptions>, 'metric'>;

/** Whether text such as "idle" is a reading rather than a mistake. */
export function takesStates({ metric }: ReadSettings): boolean {
  return metric === 'discrete' || typeof metric === 'function';
}

/** The entries of a comma-separated setting. */
export function namesIn(setting: string | undefined): string[] {
  return (setting?.split(',') ?? []).map((name) => name.trim()).filter((name) => name !== '');
}
