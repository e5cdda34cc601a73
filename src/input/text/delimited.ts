// Delimited text, as loggers write it and spreadsheets save it again.
import { InputError } from '../../base/errors';
import { isKnownName } from '../cells/field-names';
import { papaparse } from '../cells/lazy-libraries';
import { isNumeral } from '../cells/numbers';
import { isQuantity, splitQuantity } from '../cells/quantities';
import { type ReadSettings, takesStates } from '../cells/read-settings';
import { unitOfName } from '../cells/units';
import { isRecentEpoch } from '../time/epochs';
import { withHeader } from './header';

const SAMPLED_LINES = 50;
/** The words are InfluxDB's annotations. */
const COMMENT = /^#( |group|datatype|default)/;

function split(lines: readonly string[], delimiter: string | undefined): string[][] {
  if (delimiter === ' ') return lines.map((line) => line.trim().split(/ +/));
  if (delimiter === undefined) return lines.map((line) => [line.trim().replace(/^"(.*)"$/, '$1')]);
  // Papa Parse sees a quote only right after the delimiter.
  const text = lines.join('\n').replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = papaparse().parse<string[]>(text, { delimiter, newline: '\n' });
  if (errors.length > 0) throw new InputError(`Row ${(errors[0].row ?? 0) + 1} of the text has a misplaced quote.`);
  return data.map((cells) => cells.map((cell) => cell.trim()));
}

/** Whether a line without a comma is a title above several columns, and not the name of one with decimal commas. */
function isTitle(head: string, body: readonly string[]): boolean {
  if (!body.every((line) => /^[-\d]+(,[-\d]+)+$/.test(line.trim()))) return false;
  if (body.every((line) => /,.*,/.test(line) || isRecentEpoch(parseInt(line)))) return true;
  const counts = body.map((line) => parseInt(line));
  const isCounted =
    counts.length > 2 && counts.every((count, at) => count === counts[0] + at * (counts[1] - counts[0]));
  return (
    isCounted &&
    counts[1] > counts[0] &&
    head.trim().includes(' ') &&
    unitOfName(head) === undefined &&
    !/[)\]]\s*$/.test(head)
  );
}

function commasSeparate(lines: readonly string[], sample: readonly string[], { decimal }: ReadSettings): boolean {
  // Such as "1,5 2,25".
  const spaced = sample.every((line) => /\d +[-\d]/.test(line) && line.trim().split(/ +/).every(isNumeral));
  if (spaced) return false;
  const isHead = (line: string): boolean => !isQuantity(line) && (/\p{L}{2}/u.test(line) || !/\d/.test(line));
  const start = lines.slice(0, SAMPLED_LINES).findIndex((line) => !isHead(line));
  const body = sample.filter((line) => !lines.slice(0, Math.max(start, 0)).includes(line));
  if (start < 0 || !body.every(isQuantity)) return true;
  if (body.some(splitQuantity)) return false;
  const header = start > 0 ? lines[start - 1] : lines.find(isHead);
  if (header !== undefined) return header.includes(',') || isTitle(header, body);
  if (decimal) return decimal === '.' && sample.every((line) => line.includes(','));
  if (!lines.every((line) => line.includes(','))) return false;
  const [first] = lines;
  if (!lines.every(isNumeral) || /,.*,/.test(first) || isRecentEpoch(parseInt(first))) return true;
  throw new InputError(
    `The line "${first.trim()}" is ambiguous: it could be one number or two. ` +
      'Set decimal to "," for one, or to "." for two.',
    { code: 'decimal' },
  );
}

function delimiterOf(lines: readonly string[], settings: ReadSettings): string | undefined {
  // Titles and headers are at the top, so the last lines show best how the data is written.
  const sample = lines.slice(Math.max(lines.length > 1 ? 1 : 0, lines.length - SAMPLED_LINES));
  const unquoted = sample.map((line) => line.replace(/"[^"]*"/g, '""').trim());
  const numeric = unquoted.filter((line) => /^[^\p{L}]*\d/u.test(line));
  const isIn = (all: string[], mark: string): boolean =>
    all.filter((line) => line.includes(mark)).length * 2 >= Math.max(all.length, 1);
  const isUsual = (mark: string): boolean =>
    isIn(unquoted, mark) || (isIn(numeric, mark) && isIn(unquoted.slice(-1), mark));
  const plain = ['\t', ';', '|'].find(isUsual);
  if (plain) return plain;
  if (isUsual(',') && commasSeparate(lines, sample, settings)) return ',';
  if (sample.every((line) => splitQuantity(line) || !line.trim().includes(' '))) return undefined;
  return isUsual(' ') && (lines.length === 1 || lines[0].trim().includes(' ')) ? ' ' : undefined;
}

/** Semicolons are the separator of those who write 1.234 for a thousand and more. */
function assertPointsAreDecimal(rows: readonly string[][]): void {
  const marked = rows.flatMap((cells) => cells.filter((cell) => /^[-+\d]*[.,][\d.,]+$/.test(cell) && isNumeral(cell)));
  if (marked.length > 0 && marked.every((cell) => /^[+-]?[1-9]\d{0,2}\.\d{3}$/.test(cell))) {
    throw new InputError(
      `"${marked[0]}" is ambiguous: in a table with semicolons, its point may mark thousands. Set decimal to "." or ",".`,
      { code: 'decimal' },
    );
  }
}

/** The values of a single line or column, and otherwise the rows: records under a header, and lists without one. */
export function parseTable(allLines: readonly string[], settings: ReadSettings): unknown[] {
  const declared = /^"?sep=(.)"?$/i.exec(allLines[0] ?? '')?.[1];
  const lines = allLines.slice(declared ? 1 : 0).filter((line) => !COMMENT.test(line));
  if (lines.length === 0) return [];
  const delimiter = declared ?? delimiterOf(lines, settings);
  const rows = split(lines, delimiter).filter((cells) => cells.some(Boolean));
  while (rows.length > 0 && rows.every((cells) => cells.at(-1) === '')) for (const cells of rows) cells.pop();
  if (rows.length === 0) return [];
  if (lines.length === 1) return takesStates(settings) || !rows[0].some(isKnownName) ? rows[0] : [];
  if (delimiter === ';' && !settings.decimal) assertPointsAreDecimal(rows);
  const table = withHeader(
    rows,
    settings,
    allLines.slice(0, SAMPLED_LINES).filter((line) => COMMENT.test(line)),
  );
  const isOneLine =
    table.length === 1 && Array.isArray(table[0]) && table[0].every((cell) => isQuantity(cell as string));
  return isOneLine || table.every((row) => Array.isArray(row) && row.length === 1) ? table.flat() : table;
}
