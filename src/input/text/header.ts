import { InputError } from '../../base/errors';
import { isKnownName, zoneIn } from '../cells/field-names';
import { namesIn, type ReadSettings, takesStates } from '../cells/read-settings';
import { isKnownUnit } from '../cells/units';
import { slotsIn } from '../fields/day-rows';
import { type Kind, kindOf, sampleOf } from '../fields/columns';

type Cells = readonly unknown[];

const LONGEST_PREAMBLE = 50;

const isDate = (cell: unknown): boolean => kindOf(cell) === 'date';
const isData = (kind: Kind): boolean => kind !== 'word' && kind !== 'missing';

/** The positions at which most of the later rows hold a number or a time. */
function dataPositions(rows: readonly Cells[]): number[] {
  const balance: number[] = [];
  for (const cells of sampleOf(rows.slice(Math.min(Math.ceil(rows.length / 2), rows.length - 1)))) {
    cells.forEach((cell, at) => {
      const kind = kindOf(cell);
      balance[at] = (balance[at] ?? 0) + (isData(kind) ? 1 : kind === 'word' ? -1 : 0);
    });
  }
  return balance.flatMap((votes, at) => (votes > 0 ? [at] : []));
}

/** A header names more columns, and with more familiar names, than a title, a row of groups or a row of units. */
function likeness(cells: Cells, width: number): number {
  const names = new Set(
    cells.slice(0, width).filter((cell): cell is string => typeof cell === 'string' && cell !== ''),
  );
  return names.size + [...names].filter(isKnownName).length;
}

/** A row of units says what a name in brackets would have said. */
function withUnits(header: Cells, units: Cells | undefined): Cells {
  return header.map((name, at) => {
    const unit = typeof units?.[at] === 'string' ? units[at].replace(/^[([]|[)\]]$/g, '') : '';
    const isNew = typeof name === 'string' && name !== '' && !/[)\]]$/.test(name);
    return isNew && (isKnownUnit(unit) || zoneIn(unit)) ? `${name} (${unit})` : name;
  });
}

/** The header of a table with a day in each row is mostly clocks or numbers, and so looks like data. */
function isHeaderOfDays(cells: Cells | undefined): boolean {
  return cells !== undefined && cells.every((cell) => typeof cell === 'string') && slotsIn(cells) !== undefined;
}

function findHeader(rows: readonly Cells[], settings: ReadSettings): { header: Cells; start: number } | undefined {
  const firstDay = rows
    .slice(0, LONGEST_PREAMBLE)
    .findIndex(
      (cells) =>
        cells.filter(Boolean).length > 2 &&
        cells.slice(0, 10).some((cell) => isDate(cell) || /^20\d\d[01]\d[0-3]\d$/.test(String(cell))) &&
        cells.some((cell) => kindOf(cell) === 'number'),
    );
  // A row of units may lie between.
  const ofDays = [firstDay - 1, firstDay - 2].map((at) => rows[at]).find(isHeaderOfDays);
  if (ofDays) return { header: ofDays, start: firstDay };
  const positions = dataPositions(rows);
  const top = rows.slice(0, LONGEST_PREAMBLE).map((cells) => positions.map((at) => kindOf(cells[at])));
  // A line of the preamble, such as "Account,123", may look like a reading with gaps.
  const named = top.findIndex((kinds) => kinds.length > 1 && kinds.every((kind) => kind === 'word'));
  const from = top.slice(0, Math.max(named, 0)).some((kinds) => kinds.every(isData)) ? 0 : named;
  const firstClean = top.findIndex((kinds, at) => at >= from && kinds.some(isData) && !kinds.includes('word'));
  if (firstClean < 0 || (takesStates(settings) && rows[0].length === 1)) {
    const chosen = namesIn(settings.valueFields);
    const isHeader = rows[0].some((cell) => typeof cell === 'string' && (isKnownName(cell) || chosen.includes(cell)));
    return isHeader ? { header: rows[0], start: 1 } : undefined;
  }
  // A row with both data and a word is a faulty reading, which must be reported and not skipped.
  const heads = top.slice(0, firstClean).map((kinds, at) => {
    const words = kinds.includes('word') || rows[at].some((cell) => typeof cell === 'string' && /^[([]/.test(cell));
    return words && !kinds.some(isData);
  });
  const last = rows[firstClean].length === 1 ? heads.indexOf(true) : heads.lastIndexOf(true);
  if (last < 0) return undefined;
  const candidates = rows.slice(heads.lastIndexOf(false, last) + 1, last + 1);
  const { length: width } = rows[firstClean];
  const header = candidates.reduce((best, cells) => (likeness(cells, width) > likeness(best, width) ? cells : best));
  // One cell above several columns is a title.
  const isTitle =
    header.filter(Boolean).length === 1 &&
    positions.length > 1 &&
    !header.slice(1).some(Boolean) &&
    (header.length === 1 || !isKnownName(String(header[0])));
  return { header: isTitle ? [] : withUnits(header, candidates[candidates.indexOf(header) + 1]), start: last + 1 };
}

function distinctNames(header: Cells): string[] {
  const taken = new Set<string>();
  return header.map((cell, at) => {
    const name = typeof cell === 'string' && cell !== '' ? cell : `unnamed${at + 1}`;
    const distinct = taken.has(name) ? `${name}_${at + 1}` : name;
    taken.add(distinct);
    return distinct;
  });
}

export function toRecords(header: Cells, rows: readonly Cells[]): object[] {
  const names = distinctNames(header);
  return rows.map((cells, index) => {
    if (cells.length > names.length && cells.slice(names.length).some((cell) => cell !== '')) {
      throw new InputError(
        `At index ${index}: the row has ${cells.length} cells, but the header has ${names.length}. ` +
          'A value that holds the separator needs quotes.',
      );
    }
    return Object.fromEntries(names.map((name, at) => [name, cells[at]]));
  });
}

/** A spreadsheet with merged cells has the date only in each day's first row. */
function withDatesFilledDown(rows: readonly Cells[]): readonly Cells[] {
  const [first = []] = rows;
  const [day, clock] = (['date', 'clock'] as const).map((kind) =>
    first.slice(0, 10).findIndex((cell) => kindOf(cell) === kind),
  );
  if (day < 0 || clock < 0) return rows;
  let date: unknown;
  return rows.map((cells) => {
    if (cells[day] !== '') date = cells[day];
    return cells[day] === '' && cells[clock] ? cells.with(day, date) : cells;
  });
}

/** A note such as "All times are UTC" says what the time's name could have said. "Exported at 12:00 UTC" does not. */
function withZone(header: Cells, first: Cells | undefined, notes: readonly string[]): Cells {
  const isAboutTimes = (note: string): boolean => /time ?zone|\btimes\b|timestamps|zeitzone|zeiten/i.test(note);
  const zone = notes.filter(isAboutTimes).map(zoneIn).find(Boolean);
  if (!zone) return header;
  const lacksZone = (name: unknown, at: number): boolean =>
    typeof name === 'string' && !zoneIn(name) && isDate(first?.[at]);
  return header.map((name, at) => (lacksZone(name, at) ? `${String(name)} (${zone})` : name));
}

/** Records if the rows have a header, without the titles and units around it. Otherwise the rows as they are. */
export function withHeader(
  rows: readonly Cells[],
  settings: ReadSettings,
  comments: readonly string[] = [],
): unknown[] {
  const found = rows.length > 0 ? findHeader(rows, settings) : undefined;
  const body = withDatesFilledDown(rows.slice(found?.start));
  if (!found?.header.length) return [...body];
  const titles = rows
    .slice(0, found.start - 1)
    .map((cells) => cells.filter((cell) => typeof cell === 'string').join(' '));
  return toRecords(withZone(found.header, body[0], [...comments, ...titles]), body);
}
