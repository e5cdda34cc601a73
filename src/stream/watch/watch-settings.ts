import type { MatchSettings } from '../../options/algorithm-settings';
import { matchOptions } from '../../options/algorithms';
import { type Resolved, resolveOptions } from '../../options/option';
import { WATCH_CUTTING, watchOptions } from '../../options/watch';
import { resolveSegmentSettings, type SegmentSettings } from '../segment/segment-settings';

export type WatchSettings = Resolved<typeof watchOptions> & MatchSettings & { readonly cutting: SegmentSettings };

/** Throws an OptionError for settings that could never work. */
export function resolveWatchSettings(config: Readonly<Record<string, unknown>>): WatchSettings {
  const { sensitivity, unit } = config;
  return {
    ...resolveOptions(watchOptions, config),
    ...resolveOptions(matchOptions, { sensitivity, unit }),
    cutting: { ...resolveSegmentSettings(config, WATCH_CUTTING), wordsAreStates: true },
  };
}
