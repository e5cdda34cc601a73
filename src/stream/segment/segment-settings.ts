import { OptionError } from '../../base/errors';
import { namesIn } from '../../input/cells/read-settings';
import { assertReadable, type ReadSettings } from '../../input/read';
import { expiryOptions, messageOptions } from '../../options/input';
import { type Resolved, resolveOptions } from '../../options/option';
import { readingOptions } from '../../options/reading';
import { segmentOptions, USUAL_QUIET_SECONDS } from '../../options/segment';

const options = { ...segmentOptions, ...readingOptions, ...expiryOptions, ...messageOptions };

export type SegmentSettings = Resolved<typeof options> &
  ReadSettings & {
    /** A source that sends no numbers has its words, such as "washing", read as states. */
    readonly wordsAreStates?: boolean;
    /** Infinite when quiet ends no segment. */
    readonly quietSeconds: number | 'auto';
  };

/** Throws an OptionError for settings that could never work. `defaults` stand in for those that are absent. */
export function resolveSegmentSettings(config: object, defaults: object = {}): SegmentSettings {
  const table = Object.entries(defaults).map(([name, fallback]) => [
    name,
    { ...options[name as keyof typeof options], fallback },
  ]);
  const given = resolveOptions({ ...options, ...Object.fromEntries(table) } as typeof options, config);
  assertReadable(given);
  const { mode, valueType, property } = given;
  if (mode === 'activity' && valueType === 'state' && !given.thresholdField && given.threshold !== 'auto') {
    throw new OptionError(
      'States cannot be held against a threshold. Set threshold to "auto", set thresholdField, or choose another mode.',
    );
  }
  // The debug sidebar copies a field's path as "payload.power".
  const inRow = (path: string): string => (path.startsWith(`${property}.`) ? path.slice(property.length + 1) : path);
  return {
    ...given,
    quietSeconds: given.quietSeconds ?? (mode === 'activity' || mode === 'gap' ? USUAL_QUIET_SECONDS : Infinity),
    metric: valueType === 'state' ? 'discrete' : undefined,
    valueFields: given.valueFields && namesIn(given.valueFields).map(inRow).join(','),
    timeField: given.timeField && namesIn(given.timeField).map(inRow).join(','),
    thresholdField: mode === 'activity' && given.thresholdField ? inRow(given.thresholdField) : undefined,
    idField: inRow(given.idField),
  };
}
