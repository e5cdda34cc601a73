// Positions that are not two plain numbers.

const PAIR = /^[([]?\s*(-?\d{1,3}\.\d+)\s*[,; ]\s*(-?\d{1,3}\.\d+)\s*(?:,\s*-?[\d.]+\s*)?[)\]]?$/;
const WELL_KNOWN = /^(?:SRID=4326;)?POINT ?Z? ?\((-?[\d.]+) (-?[\d.]+)(?: -?[\d.]+)?\)$/i;
const HOLDS_PAIR = /^(latlng|latlon|latlong|gps)$/;
/** These may hold a robot's x and y, which have fewer decimals. */
const MAY_HOLD_PAIR = /^(gps|geo)?(location|loc|position|pos|coordinates|coords)$/;
const WITH_SIDE = /^(\d{1,3}(?:[.,]\d+)?) ?°? ?([NSEW])$/;
const LONGEST_POSITION = 80;

/** The latitude and longitude in a cell such as "48.1,11.5" or "POINT(11.5 48.1)". `word` is its field's name. */
export function positionIn(cell: unknown, word: string): [number, number] | undefined {
  if (typeof cell !== 'string' || cell.length > LONGEST_POSITION) return undefined;
  const point = WELL_KNOWN.exec(cell);
  if (point) return [Number(point[2]), Number(point[1])];
  const pair = HOLDS_PAIR.test(word) || (MAY_HOLD_PAIR.test(word) && /\.\d{3}/.test(cell)) ? PAIR.exec(cell) : null;
  return pair ? [Number(pair[1]), Number(pair[2])] : undefined;
}

/** "48.1 S" as "-48.1". Any other cell as it is. */
export function withSign(cell: unknown): unknown {
  const match = typeof cell === 'string' ? WITH_SIDE.exec(cell) : null;
  return match ? (/[SW]/.test(match[2]) ? '-' : '') + match[1] : cell;
}
