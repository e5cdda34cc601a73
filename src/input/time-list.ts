import { describeValue, InputError } from '../base/errors';
import { isList, isMissing } from './cells/kinds';
import type { ReadSettings } from './cells/read-settings';
import { located } from './fields/row-reader';
import { TimeReader } from './time/time-reader';

/** Times that came beside the rows, as in `msg.times`. Small numbers among them are milliseconds. */
export function readTimes(list: unknown, count: number, settings: ReadSettings): number[] | undefined {
  if (isMissing(list)) return undefined;
  if (!isList(list)) throw new InputError(`times must be a list, not ${describeValue(list)}.`, { code: 'times' });
  if (list.length !== count)
    throw new InputError(`There are ${count} points, but ${list.length} times.`, { code: 'times' });
  const reader = new TimeReader(settings, { unit: 'milliseconds', listed: true });
  const times: number[] = [];
  for (let index = 0; index < count; index++) reader.survey(list[index]);
  try {
    while (times.length < count) times.push(reader.read(list[times.length]));
  } catch (error) {
    throw located(error, `At index ${times.length} of times`);
  }
  return times;
}
