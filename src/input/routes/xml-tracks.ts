// GPX, TCX and KML, read as they stream past, so that no tree is built.
import { describeValue, InputError } from '../../base/errors';
import { sax } from '../cells/lazy-libraries';
import type { Fix } from './fix';

export interface Track {
  name?: string;
  /** NaN where a point has no position. */
  readonly fixes: Fix[];
}

type Attributes = Readonly<Record<string, string>>;

/** Hears of each element, by its name without a prefix. */
interface Format {
  open(name: string, attributes: Attributes): void;
  close(name: string, text: string, parent: string | undefined): void;
  /** What was recorded, or else what was planned. */
  tracks(): Track[];
}

const CHUNK = 32_768;

const numberIn = (text: string | undefined): number => (text?.trim() ? Number(text.replace(',', '.')) : NaN);
/** These formats have their times in UTC, also where a writer leaves out the Z. */
const timeIn = (text: string): string | undefined => (/T[\d:.]+$/.test(text) ? `${text}Z` : text || undefined);
const filled = (tracks: Track[]): Track[] => tracks.filter(({ fixes }) => fixes.length > 0);
const firstFilled = (...kinds: Track[][]): Track[] => kinds.map(filled).find((tracks) => tracks.length > 0) ?? [];

function gpx(): Format {
  const [recorded, planned]: Track[][] = [[], []];
  let track: Track | undefined;
  let fix: { -readonly [Key in keyof Fix]: Fix[Key] } | undefined;
  return {
    open(name, { lat, lon }) {
      if (name === 'trk' || name === 'rte') (name === 'trk' ? recorded : planned).push((track = { fixes: [] }));
      if (name === 'trkpt' || name === 'rtept')
        track?.fixes.push((fix = { latitude: numberIn(lat), longitude: numberIn(lon) }));
    },
    close(name, text, parent) {
      if (track && name === 'name' && (parent === 'trk' || parent === 'rte')) track.name = text;
      if (!fix || (parent !== 'trkpt' && parent !== 'rtept')) return;
      if (name === 'time') fix.time = timeIn(text);
      if (name === 'fix' && text === 'none') fix.latitude = NaN;
    },
    tracks: () => firstFilled(recorded, planned),
  };
}

function tcx(): Format {
  const [recorded, planned]: Track[][] = [[], []];
  let track: Track | undefined;
  let point = new Map<string, string>();
  return {
    open(name) {
      if (name === 'Activity' || name === 'Course')
        (name === 'Activity' ? recorded : planned).push((track = { fixes: [] }));
      if (name === 'Trackpoint') point = new Map();
    },
    close(name, text, parent) {
      if (parent === 'Trackpoint' || parent === 'Position') point.set(name, text);
      if (track && (name === 'Id' || name === 'Name') && (parent === 'Activity' || parent === 'Course'))
        track.name = text;
      if (name !== 'Trackpoint') return;
      const [latitude, longitude] = [point.get('LatitudeDegrees'), point.get('LongitudeDegrees')].map(numberIn);
      track?.fixes.push({ latitude, longitude, time: timeIn(point.get('Time') ?? '') });
    },
    tracks: () => firstFilled(recorded, planned),
  };
}

function kml(): Format {
  const [recorded, lines]: Track[][] = [[], []];
  const stampedPins: Fix[] = [];
  const newPlacemark = (): { name?: string; when?: string; pin?: Fix; recorded: Fix[]; line: Fix[] } => ({
    recorded: [],
    line: [],
  });
  let placemark = newPlacemark();
  let whens: string[] = [];
  let coords: string[] = [];
  const fixOf = ([longitude, latitude]: string[]): Fix => ({
    latitude: numberIn(latitude),
    longitude: numberIn(longitude),
  });
  const tuplesIn = (text: string): Fix[] =>
    text
      .split(',')
      .map((part) => part.trim())
      .join(',')
      .split(/\s+/)
      .filter(Boolean)
      .map((tuple) => fixOf(tuple.split(',')));
  return {
    open(name) {
      if (name === 'Placemark') placemark = newPlacemark();
    },
    close(name, text, parent) {
      if (name === 'name' && parent === 'Placemark') placemark.name = text;
      else if (name === 'when' && parent === 'TimeStamp') placemark.when = text;
      else if (name === 'when' && parent === 'Track') whens.push(text);
      else if (name === 'coord') coords.push(text);
      else if (name === 'coordinates' && parent === 'Point') [placemark.pin] = tuplesIn(text);
      else if (name === 'coordinates' && parent === 'LineString')
        for (const fix of tuplesIn(text)) placemark.line.push(fix);
      else if (name === 'Track') {
        if (whens.length > 0 && whens.length !== coords.length) {
          throw new InputError(`The KML track has ${coords.length} positions, but ${whens.length} times.`);
        }
        coords.forEach((coord, at) =>
          placemark.recorded.push({ ...fixOf(coord.split(/[\s,]+/)), time: timeIn(whens[at] ?? '') }),
        );
        [whens, coords] = [[], []];
      } else if (name === 'Placemark') {
        recorded.push({ name: placemark.name, fixes: placemark.recorded });
        lines.push({ name: placemark.name, fixes: placemark.line });
        if (placemark.pin && placemark.when) stampedPins.push({ ...placemark.pin, time: timeIn(placemark.when) });
        placemark = newPlacemark();
      }
    },
    tracks() {
      const pins = stampedPins.length > 1 ? [{ fixes: stampedPins }] : [];
      // Satellite trackers draw a line through their pins, and only the pins have the times.
      const areOnLine = stampedPins.length >= lines.reduce((sum, { fixes }) => sum + fixes.length, 0);
      return firstFilled(recorded, areOnLine ? pins : [], lines, pins);
    },
  };
}

const FORMATS = new Map([['gpx', gpx], ['TrainingCenterDatabase', tcx], ['kml', kml]]); // prettier-ignore

export function looksLikeXml(text: string): boolean {
  return /^\s*<(\?xml|!--|!DOCTYPE|([\w-]+:)?(gpx|kml|TrainingCenterDatabase)[\s>])/.test(text);
}

/** There is at least one. No entity that the document declares is expanded, and nothing is fetched. */
export function tracksIn(xml: string): Track[] {
  const parser = sax().parser(true);
  const path: string[] = [];
  let format: Format | undefined;
  let text = '';
  parser.onopentag = ({ name: prefixed, attributes }) => {
    const name = prefixed.slice(prefixed.indexOf(':') + 1);
    format ??= FORMATS.get(name)?.();
    if (!format) throw new InputError(`The XML is no GPX, TCX or KML: it starts with ${describeValue(name)}.`);
    format.open(name, attributes as Attributes);
    path.push(name);
    text = '';
  };
  parser.ontext = parser.oncdata = (part) => (text += part);
  parser.onclosetag = () => {
    format?.close(path.pop() as string, text.trim(), path.at(-1));
    text = '';
  };
  parser.onerror = ({ message }) => {
    // It stays as it was written. Loggers leave a bare "&" in names, which we do not need.
    if (/^Invalid character (in )?entity/.test(message)) return void parser.resume();
    throw new InputError(
      `The XML is not well-formed at line ${parser.line + 1}: ${message.split('\n')[0].slice(0, 80)}`,
    );
  };
  // The parser bounds its buffers between writes.
  const trimmed = xml.trim();
  for (let at = 0; at < trimmed.length; at += CHUNK) parser.write(trimmed.slice(at, at + CHUNK));
  parser.close();
  const tracks = format?.tracks() ?? [];
  if (tracks.length === 0) throw new InputError('The file holds no track or route. Waypoints and pins are none.');
  return tracks;
}
