import { InputError } from '../../base/errors';
import { assertDecoded, decodeBytes } from '../cells/bytes';
import { isBytes, isRecord } from '../cells/kinds';
import { type ReadSettings, takesStates } from '../cells/read-settings';
import { joinTracks } from '../routes/join-tracks';
import { fromPolyline, looksLikePolyline } from '../routes/polyline';
import { looksLikeXml, tracksIn } from '../routes/xml-tracks';
import { protocolOf } from '../devices/protocols';
import { parseTable } from './delimited';

/** Text as it is, and bytes as text. Undefined for anything else. */
export function textIn(payload: unknown): string | undefined {
  if (typeof payload === 'string') return payload;
  if (isBytes(payload)) return decodeBytes(payload);
  // A Buffer that has been through JSON.
  const wasBuffer = isRecord(payload) && payload.type === 'Buffer' && Array.isArray(payload.data);
  const bytes = wasBuffer ? (payload.data as unknown[]) : undefined;
  return bytes?.every(Number.isInteger) ? decodeBytes(Buffer.from(bytes as number[])) : undefined;
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|[\r\n]/).filter((line) => line.trim() !== '');
}

/** Python writes NaN, and ArduinoJson nan, where JSON has null. */
function withNulls(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"?|\b(nan|None)\b/gi, (match, bare) => (bare ? 'null' : match));
}

/** One JSON value, or one on each line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    for (const repaired of [text, `[${linesOf(text).join(',')}]`]) {
      try {
        return JSON.parse(withNulls(repaired));
      } catch {
        // The first error says best what is wrong.
      }
    }
    throw new InputError(`The text is not valid JSON: ${(error as Error).message}`, { code: 'json' });
  }
}

export function looksLikeJson(text: string): boolean {
  return /^\s*[[{]/.test(text);
}

/** The text without a byte-order mark or a Markdown code fence around it. */
export function withoutWrapping(text: string): string {
  assertDecoded(text);
  const bare = text.replace(/^(\ufeff|ï»¿)+/, '');
  return bare.startsWith('```') ? bare.trimEnd().replace(/^```.*|```$/g, '') : bare;
}

/** JSON, a route, a protocol's lines, a list of values on one line, or a table. */
export function parseText(wrapped: string, settings: ReadSettings): unknown {
  const text = withoutWrapping(wrapped);
  if (settings.encoding)
    return fromPolyline(
      text.trim().replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('\\\\', '\\')),
      settings.encoding,
    );
  if (looksLikeXml(text)) return joinTracks(tracksIn(text));
  // JSON that was encoded twice.
  if (/^"[[{].*[\]}]"$/.test(text.trim())) return parseJson(String(parseJson(text)));
  if (looksLikeJson(text)) return parseJson(text.trim());
  if (!takesStates(settings) && looksLikePolyline(text.trim())) {
    throw new InputError('The text holds no numbers. If it is an encoded polyline, set encoding to "polyline".');
  }
  const lines = linesOf(text);
  return protocolOf(lines) ? lines : parseTable(lines, settings);
}
