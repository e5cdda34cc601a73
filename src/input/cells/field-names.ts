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
  'tst fixtime gpstime sourcetimestamp time timestamp datetime ts t lastchanged lastupdated devicetime recordedat measuredat createdat ' +
  'receivedat publishedat reportedat eventtime created date epoch unixtime unixtimestamp timeutc timestamputc utc timems ' +
  'timestampms millis times timestamps zeit zeitstempel uhrzeit datum'
).split(' ');

export const VALUE_WORDS = ['value', 'values', 'val', 'reading', 'payload', 'wert', 'newvalue'];
export const STATE_WORDS = ['state', 'status'];

/** What sends readings, as the alternatives of a pattern. */
export const THINGS =
  'vehicle|veh|car|van|truck|bus|train|tram|taxi|ship|vessel|bike|drone|fahrzeug|device|dev|gerät|tracker|asset|' +
  'machine|appliance|plug|socket|outlet|sensor|meter|entity|node|host|client|thing|equipment|logger|probe|metric|' +
  'series|measurement|variable|parameter|quantity|statistic|friendly|unique';

export const isLatitude = (word: string): boolean =>
  /^((gps|gnss|pos|position)?lat(itude)?(deg|degrees|e7|i)?|breitengrad)$/.test(word);
export const isLongitude = (word: string): boolean =>
  /^((gps|gnss|pos|position)?(lon|lng|long|longitude)(deg|degrees|e7|i)?|längengrad)$/.test(word);

/** Google and Meshtastic write degrees as whole ten-millionths. */
export const divisorOf = (word: string): number | undefined => (/^(lat|long)itude(e7|i)$/.test(word) ? 1e7 : undefined);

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

/** The zone that a time field's name gives, as in "Time (UTC)", "Time (Europe/Rome)" or "Date Time, GMT+01:00". */
export function zoneIn(name: string): string | undefined {
  const region = /\b(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)(\/[A-Z][A-Za-z_-]+){1,2}/.exec(
    name,
  )?.[0];
  if (region) return region;
  if (/\bCET ?\/ ?CEST\b|\bMEZ ?\/ ?MESZ\b/.test(name)) return 'Europe/Berlin';
  const spaced = name.replace(/[([]Z[)\]]/, ' UTC').replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  const match = /(?:^|[^a-z])(?:utc|gmt|zulu)(?:\s?([+-])([01]?\d)(?::?([0-5]\d))?|(?![a-z])(?!.?offset))/i.exec(
    spaced,
  );
  if (!match) return undefined;
  const [, sign, hours, minutes = '00'] = match;
  return sign ? `UTC${sign}${Number(hours)}:${minutes}` : 'UTC';
}
