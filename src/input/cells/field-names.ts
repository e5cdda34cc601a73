// What fields are commonly called, as `wordOf` leaves them.

/** A name without its case, punctuation, quotes or byte-order mark. */
export function simplified(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The same, and without a unit in brackets. */
export function wordOf(name: string): string {
  return simplified(name.replace(/[([][^()[\]]*[)\]]\s*$/, '')) || simplified(name);
}

/** The likeliest first. */
export const TIME_WORDS = (
  'time timestamp datetime ts t lastchanged lastupdated recordedat measuredat createdat receivedat created date tst epoch ' +
  'unixtime unixtimestamp timeutc timestamputc timems timestampms millis times timestamps zeit zeitstempel datum'
).split(' ');

export const DATE_WORDS = ['date', 'day', 'datum'];
export const VALUE_WORDS = ['value', 'values', 'val', 'reading', 'payload', 'wert'];
export const STATE_WORDS = ['state', 'status'];

/** Fields that tell apart the series of one query's result. */
export const SERIES_WORDS = ['field', 'entityid', 'series'];

export const isLatitude = (word: string): boolean => /^(gps|position)?lat(itude)?(deg|degrees)?$/.test(word);
export const isLongitude = (word: string): boolean =>
  /^(gps|position)?(lon|lng|long|longitude)(deg|degrees)?$/.test(word);

export function isKnownName(name: string): boolean {
  const word = wordOf(name);
  return [TIME_WORDS, VALUE_WORDS, STATE_WORDS].some((words) => words.includes(word)) || isLatitude(word);
}

export function namesRoute(fields: readonly string[]): boolean {
  const words = fields.map((field) => wordOf(field.slice(field.lastIndexOf('.') + 1)));
  return words.length === 2 && isLatitude(words[0]) && isLongitude(words[1]);
}

/** Row numbers and identifiers are numbers, but no readings. */
export function isBookkeeping(name: string): boolean {
  return (
    /^(|id|idx|index|row|no|nr|seq|table|unnamed\d*)$/.test(wordOf(name)) || /([_ -][iI]|[a-z]I)[dD]$/.test(name.trim())
  );
}

/** The unit that a time field's name gives, as in "time_ms" or "Time (s)". */
export function unitIn(name: string): string | undefined {
  if (/(millis|milliseconds|(^|[^a-z])ms)[)\]]?$/i.test(name) || /[a-z]Ms$/.test(name)) return 'milliseconds';
  return /(seconds|[^a-z](s|secs?))[)\]]?$/i.test(name) ? 'seconds' : undefined;
}
