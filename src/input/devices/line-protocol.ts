// InfluxDB's line protocol, which Telegraf sends by default: name,tag=a power=12.5,on=true 1749895200000000000
import type { Fields } from '../cells/kinds';

const LONGEST_LINE = 20_000;
const WORD = String.raw`(?:[^\s,=\\"]|\\.)+`;
const VALUE = String.raw`"(?:[^"\\]|\\.)*"|[^\s,"=]+`;
const LINE = new RegExp(
  `^(${WORD})((?:,${WORD}=${WORD})*) (${WORD}=(?:${VALUE})(?:,${WORD}=(?:${VALUE}))*)(?: (\\d+))?\\s*$`,
);
const PAIR = new RegExp(`(${WORD})=("(?:[^"\\\\]|\\\\.)*"|${WORD})`, 'g');

const unescaped = (text: string): string => text.replace(/\\(.)/g, '$1');

function valueOf(text: string): unknown {
  if (text.startsWith('"')) return unescaped(text.slice(1, -1));
  if (/^(t|true|f|false)$/i.test(text)) return /^t/i.test(text);
  const number = Number(text.replace(/(?<=\d)[iu]$/, ''));
  return Number.isNaN(number) ? text : number;
}

function pairsIn(text: string, read: (value: string) => unknown): Fields {
  return Object.fromEntries(Array.from(text.matchAll(PAIR), ([, key, value]) => [unescaped(key), read(value)]));
}

/** The line as Telegraf would write it in JSON. Undefined for any other text. */
export function fromLineProtocol(line: string): Fields | undefined {
  const match = line.includes('=') && line.length <= LONGEST_LINE ? LINE.exec(line) : null;
  if (!match) return undefined;
  const [, name, tags, fields, timestamp] = match;
  return { name: unescaped(name), tags: pairsIn(tags, unescaped), fields: pairsIn(fields, valueOf), timestamp };
}
