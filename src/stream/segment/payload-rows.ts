// Tells a single reading from many.
import { InputError } from '../../base/errors';
import { isList, isMissing, isRecord } from '../../input/cells/kinds';
import { isNumeral } from '../../input/cells/numbers';
import { splitQuantity } from '../../input/cells/quantities';
import { tellsPresence } from '../../input/cells/words';
import { protocolOf } from '../../input/devices/protocols';
import { looksLikeXml } from '../../input/routes/xml-tracks';
import { looksLikeJson, parseJson, parseText, textIn, withoutWrapping } from '../../input/text/text';
import { holdsRows, unpack, type Unpacked } from '../../input/unpack';
import type { SegmentSettings } from './segment-settings';

/** A longer list of numbers is as likely a burst of readings as one reading's channels. */
const MOST_CHANNELS_ASSUMED = 12;

export interface Rows extends Unpacked {
  readonly many: boolean;
}

function isOneValue(line: string, { decimal, valueType, wordsAreStates }: SegmentSettings): boolean {
  if (valueType === 'state' || !/[,;|\t ]/.test(line) || isMissing(line)) return true;
  if (splitQuantity(line) || tellsPresence(line) || protocolOf([line])) return true;
  if (wordsAreStates && /^"?\p{L}[^,;|\t]*$/u.test(line)) return true;
  return isNumeral(line) && !line.includes(' ') && decimal !== '.';
}

function fromText(wrapped: string, settings: SegmentSettings): { value: unknown; lines: boolean } {
  const text = withoutWrapping(wrapped).trim();
  if (settings.encoding || looksLikeXml(text)) return { value: parseText(text, settings), lines: true };
  if (looksLikeJson(text)) return { value: parseJson(text), lines: false };
  const lines = /[\r\n]/.test(text);
  const single = !lines && isOneValue(text, settings);
  return { value: single ? text.replace(/^"(.*)"$/, '$1') : parseText(text, settings), lines };
}

function isOneReading(list: ArrayLike<unknown>, { input }: SegmentSettings): boolean {
  const first = Array.prototype.find.call(list, (row) => !isMissing(row)) as unknown;
  const isRow = isList(first) || isRecord(first) || looksLikeJson(textIn(first) ?? '');
  if (isRow || list.length === 0 || input === 'batch') return false;
  if (input === 'reading' || list.length <= MOST_CHANNELS_ASSUMED) return true;
  throw new InputError(
    `A list of ${list.length} values is ambiguous. Set input to "batch" if each is a reading, ` +
      'or to "reading" if they are the channels of one.',
  );
}

/** `timed` says that the message has a list of times, so that a list of numbers is one of readings. */
export function rowsIn(payload: unknown, settings: SegmentSettings, timed: boolean): Rows {
  const text = textIn(payload);
  const { value, lines } = text === undefined ? { value: payload, lines: false } : fromText(text, settings);
  const many = isList(value)
    ? lines || timed || !isOneReading(value, settings)
    : isRecord(value) && (settings.input === 'batch' || holdsRows(value, settings));
  const unpacked = many ? unpack(value, settings) : undefined;
  return unpacked ? { ...unpacked, many } : { rows: [value], many: false };
}
