import { memoize } from './memoize';

/** A value in the unit is `value * factor + offset` in the quantity's base unit. */
interface Scale {
  readonly base: string;
  readonly factor: number;
  readonly offset?: number;
}

const PREFIXES = { µ: 1e-6, μ: 1e-6, m: 1e-3, '': 1, k: 1e3, K: 1e3, M: 1e6, G: 1e9 };
const PREFIXED = 'W Wh VA VAh var varh VAr V A Ah Hz Pa bar J N Nm g m l L Ω lx B bit/s B/s'.split(' ');
const UNCONVERTED = '% ° dB dBm dBA ppm ppb rpm psi lux µg/m³ l/min L/min l/h L/h m³/h m/s² %RH'.split(' ');

const SCALES = new Map<string, Scale>([
  ...PREFIXED.flatMap((base) =>
    Object.entries(PREFIXES).map(([prefix, factor]): [string, Scale] => [prefix + base, { base, factor }]),
  ),
  ...UNCONVERTED.map((base): [string, Scale] => [base, { base, factor: 1 }]),
  ['hPa', { base: 'Pa', factor: 100 }],
  ['cm', { base: 'm', factor: 0.01 }],
  ['m³', { base: 'l', factor: 1000 }],
  ['m/s', { base: 'm/s', factor: 1 }],
  ['km/h', { base: 'm/s', factor: 1 / 3.6 }],
  ['ms', { base: 's', factor: 1e-3 }],
  ['s', { base: 's', factor: 1 }],
  ['min', { base: 's', factor: 60 }],
  ['°C', { base: '°C', factor: 1 }],
  ['°F', { base: '°C', factor: 5 / 9, offset: -160 / 9 }],
]);

/** How names and careless devices spell units, in lower case. */
// prettier-ignore
const SPELLINGS = new Map(Object.entries({
  w: 'W', watt: 'W', watts: 'W', kw: 'kW', kilowatt: 'kW', kilowatts: 'kW', kwatts: 'kW', wh: 'Wh', kwh: 'kWh',
  amp: 'A', amps: 'A', ampere: 'A', amperes: 'A', volt: 'V', volts: 'V', hz: 'Hz', hpa: 'hPa', m3: 'm³',
  liter: 'l', liters: 'l', litre: 'l', litres: 'l', percent: '%', 'μg/m³': 'µg/m³', 'ug/m3': 'µg/m³', 'm3/h': 'm³/h',
  celsius: '°C', degc: '°C', cel: '°C', '℃': '°C', ºc: '°C', 'â°c': '°C', fahrenheit: '°F', degf: '°F', '℉': '°F',
}));

/** Only after another word, as in "power_mw", are these units. */
// prettier-ignore
const SUFFIXES = new Map(Object.entries({ mw: 'mW', ma: 'mA', mv: 'mV' }));

/** Names whose devices agree on the unit. */
const IMPLIED: readonly [RegExp, string][] = [
  [/^((total|[abc]) )?(a|(act|active|real) ?)?power( (l?\d|total))?$/, 'W'],
  [/^([abc] )?current( l?\d)?$/, 'A'],
  [/^([abc] )?voltage( l?\d)?$/, 'V'],
  [/^t c$/, '°C'],
];

export function spelledUnit(text: string): string {
  return SPELLINGS.get(text.toLowerCase()) ?? text;
}

export function isKnownUnit(text: string): boolean {
  return SCALES.has(spelledUnit(text));
}

/** A name's words, in lower case: "activePower_L1" has "active", "power" and "l1". */
export const wordsIn = memoize((name: string): readonly string[] =>
  name
    .replace(/(?<!\p{L})([km])W/gu, '$1w')
    .replace(/(\p{Ll})([kK]W)/gu, '$1 kw')
    .replace(/(\p{Ll}|\d)(?=\p{Lu})/gu, '$1 ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean),
);

/** The unit that a name spells out, as "Power (kW)" and "power_mw" do. */
export function statedUnit(name: string): string | undefined {
  const bracketed = /[([]\s*(?:in )?([^()[\]]{1,12}?)\s*[)\]]\s*$/.exec(name.slice(-40))?.[1].replaceAll(' ', '');
  if (bracketed && isKnownUnit(bracketed)) return spelledUnit(bracketed);
  const last = /(?:^|[ _])([^ _]{2,6})$/.exec(name.slice(-8))?.[1];
  if (last && /[A-Z°]/.test(last) && SCALES.has(last)) return last;
  const words = wordsIn(name);
  const word = words.at(-1) ?? '';
  if (word === 'w') return words.length > 1 || name === 'W' ? 'W' : undefined;
  // "liters_per_minute" is a rate, and not a volume.
  const spelled = words.find((each) => each.length > 1 && SPELLINGS.has(each) && !/^(lit|percent)/.test(each));
  return (words.length > 1 ? SUFFIXES.get(word) : undefined) ?? (spelled && SPELLINGS.get(spelled));
}

/** The unit that a field's name tells, by spelling it out or by custom. */
export function unitOfName(name: string): string | undefined {
  const words = wordsIn(name).join(' ');
  return statedUnit(name) ?? IMPLIED.find(([pattern]) => pattern.test(words))?.[1];
}

/** The value in another unit of the same quantity. Undefined if `to` is none. */
export function convertUnit(value: number, from: string, to: string): number | undefined {
  if (from === to) return value;
  const [source, target] = [SCALES.get(from), SCALES.get(to)];
  if (!source || source.base.toLowerCase() !== target?.base.toLowerCase()) return undefined;
  const converted = (value * source.factor + (source.offset ?? 0) - (target.offset ?? 0)) / target.factor;
  // 1.005 kW is 1005 W, and not 1004.9999999999999.
  return Number(converted.toPrecision(14));
}
