import { isList, isMissing, isRecord } from '../../input/cells/kinds';
import type { ReadSettings } from '../../input/cells/read-settings';
import { sampleOf } from '../../input/fields/columns';
import { KnownFields } from '../../input/fields/known-fields';
import type { RowHints } from '../../input/fields/layout';
import { RowReader } from '../../input/fields/row-reader';
import { SURENESS } from '../../input/fields/value-choice';

const MOST_DOUBTS = 5;

const surenessOf = (reader: RowReader | undefined): number => reader?.layout.sureness ?? SURENESS.none;

/** Keeps a stream's choice of fields. It chooses again only when a row brings a new field. */
export class FieldTracker {
  reader?: RowReader;
  /** How often it went over to a surer field, so that the readings before were of the wrong one. */
  corrections = 0;
  /** The row in which the values were found. A later row's new fields are weighed against it. */
  private founder?: { row: unknown; inTable: boolean };
  private doubts = 0;
  private readonly known = new KnownFields();

  constructor(private readonly settings: ReadSettings) {}

  /** The reader that serves these rows as it is, if there is one. */
  readerOf(rows: readonly unknown[]): RowReader | undefined {
    const { reader } = this;
    return reader && sampleOf(rows).every((row) => this.fits(reader, row)) ? reader : undefined;
  }

  /** Throws if the rows' fields are ambiguous, and then changes nothing. */
  choose(rows: readonly unknown[], hints: RowHints): RowReader {
    const sample = sampleOf(rows);
    const { reader: earlier, founder, settings } = this;
    if (!founder || !isRecord(sample.find((row) => !isMissing(row)))) {
      return this.found(new RowReader(sample, settings, hints, earlier), sample, hints);
    }
    if (founder.inTable && hints.single && !earlier?.isWhole(sample[0])) {
      // Live readings after a log have names of their own.
      const fresh = new RowReader(sample, settings, hints);
      if (surenessOf(fresh) >= SURENESS.onlyNumber) return this.found(fresh, sample, hints);
    }
    const reader = new RowReader([...sample, founder.row], settings, hints, earlier);
    const { lack } = reader.layout;
    if (earlier && lack) {
      // A plug's other quantities may come before its power, but not for ever.
      if (earlier.isWhole(sample[0]) || ++this.doubts > MOST_DOUBTS) throw lack;
      return earlier;
    }
    if (earlier && String(reader.fields) !== String(earlier.fields)) {
      if (surenessOf(reader) > surenessOf(earlier)) this.corrections++;
      // Another kind of message on the same topic does not take the place of a sure reading.
      else if (surenessOf(earlier) === SURENESS.sure && hints.single) {
        this.known.add(reader.columns);
        return earlier;
      }
      return this.found(reader, sample, hints);
    }
    this.known.add(reader.columns);
    return (this.reader = reader);
  }

  private found(reader: RowReader, sample: readonly unknown[], hints: RowHints): RowReader {
    const row = reader.dimension > 0 ? sample.find((each) => reader.isWhole(each)) : undefined;
    this.founder = isRecord(row) ? { row, inTable: !hints.single } : undefined;
    this.known.clear();
    this.doubts = 0;
    if (this.founder) this.known.add(reader.columns);
    return (this.reader = reader);
  }

  private fits({ fields, width }: RowReader, row: unknown): boolean {
    if (isRecord(row)) return this.founder !== undefined && this.known.cover(row);
    return isMissing(row) || (!fields && width === (isList(row) ? row.length : 0));
  }
}
