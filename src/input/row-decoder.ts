import { InputError } from '../base/errors';
import { type Fields, isRecord } from './cells/kinds';
import { namesIn, type ReadSettings, takesStates } from './cells/read-settings';
import { tellsPresence } from './cells/words';
import { fromLineProtocol } from './devices/line-protocol';
import { isUndecoded, UNDECODED, withParsedObject } from './devices/lorawan';
import { fromCodes, fromSenml, isSenml, NamedValues } from './devices/named-values';
import { isNotice } from './devices/notices';
import { P1Reader } from './devices/p1';
import { protocolOf } from './devices/protocols';
import { unfoldDays } from './fields/day-rows';
import { NmeaReader } from './routes/nmea';

export interface TableHints {
  /** The rows are those of a table, and not a device's messages. */
  readonly table: boolean;
  readonly declared?: readonly string[];
}

const isText = (row: unknown): row is string => typeof row === 'string';

/** Turns what one source sends into plain rows. Some protocols spread a reading over several messages. */
export class RowDecoder {
  private nmea?: NmeaReader;
  private p1?: P1Reader;
  private readonly namedValues = new NamedValues();
  /** Settings that name the fields as they were sent need them left so. */
  private readonly keepsEntries: boolean;

  /** `now` is the clock, for a live source. */
  constructor(
    private readonly settings: ReadSettings,
    private readonly now?: () => number,
  ) {
    const named = [...namesIn(settings.valueFields), ...namesIn(settings.timeField)];
    this.keepsEntries = named.some((name) => /(^|\.)(v|t|value|newValue|\d+)(\.|$)/.test(name));
  }

  /** Gives `rows` itself if they need nothing. A message without a reading becomes null, or is left out. */
  decode(rows: readonly unknown[], { table, declared }: TableHints): readonly unknown[] {
    const [first] = rows;
    if (typeof first === 'number' && rows.length === 1) return rows;
    if (isText(first) && rows.every(isText)) {
      const fromLines = this.fromLines(rows);
      if (fromLines) return fromLines;
    }
    if (!this.keepsEntries && isSenml(rows)) return fromSenml(rows, this.now?.() ?? Date.now());
    const unfolded = table && !this.settings.valueFields ? unfoldDays(rows, declared) : undefined;
    const regrouped = unfolded ?? (this.keepsEntries ? undefined : fromCodes(rows));
    if (regrouped) return regrouped;

    let decoded: unknown[] | undefined;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const own = isRecord(row) ? this.fromRecord(row, rows.length === 1) : this.isLastWill(row) ? [null] : undefined;
      if (own) decoded ??= rows.slice(0, index);
      if (decoded) for (const each of own ?? [row]) decoded.push(each);
    }
    return decoded ?? rows;
  }

  private isLastWill(row: unknown): boolean {
    return tellsPresence(row) && !takesStates(this.settings);
  }

  private fromLines(lines: readonly string[]): readonly unknown[] | undefined {
    if (!this.nmea && !this.p1) {
      const protocol = protocolOf(lines);
      if (protocol === undefined) return undefined;
      if (protocol === 'p1') this.p1 = new P1Reader();
      else if (protocol === 'nmea') this.nmea = new NmeaReader(this.now);
      else return lines.filter((line) => !line.startsWith('#')).map((line) => fromLineProtocol(line) ?? line);
    }
    const { p1, nmea } = this;
    if (!p1) return nmea?.take(lines);
    // A serial port that splits at the telegram's last sign may leave that out.
    return [...lines.flatMap((line) => p1.take(line)), ...(lines.length > 1 ? p1.end() : [])];
  }

  private fromRecord(row: Fields, isAlone: boolean): readonly unknown[] | undefined {
    if (row._type === 'lwt') return [null];
    if (!this.settings.valueFields && !takesStates(this.settings)) {
      if (isNotice(row)) return [null];
      if (isAlone && isUndecoded(row)) throw new InputError(UNDECODED);
    }
    const parsed = withParsedObject(row);
    if (parsed !== row) return [parsed];
    return this.keepsEntries ? undefined : this.namedValues.rowsIn(row);
  }
}
