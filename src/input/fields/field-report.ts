import { isRecord } from '../cells/kinds';
import type { ReadSettings } from '../cells/read-settings';
import { type Column, columnsOf } from './columns';
import type { RowReader } from './row-reader';

const KEPT_ROWS = 10;
const MOST_FIELDS = 200;

/** What a reader made of its last message's fields, for a status and for a form's pick list. */
export class FieldReport {
  /** The fields that it chose by itself, such as "ENERGY.Power". */
  guessed: string | undefined;
  guessedTime: string | undefined;
  private rows: readonly unknown[] = [];

  chose({ fields, layout }: RowReader, { valueFields, timeField }: ReadSettings): void {
    this.guessed = (!valueFields && fields?.join(', ')) || undefined;
    this.guessedTime = (!timeField && layout.time.map(({ name }) => name).join(', ')) || undefined;
  }

  /** The fields are only looked for when someone asks, so that this costs a reading nothing. */
  see(rows: readonly unknown[]): void {
    this.rows = rows.length > KEPT_ROWS ? rows.slice(0, KEPT_ROWS) : rows;
  }

  /** The paths of the fields that could be read, also if the message was refused. */
  get availableFields(): string[] {
    try {
      const isUsable = ({ kinds }: Column): boolean => !kinds.has('date') && !kinds.has('clock');
      const usable = columnsOf(this.rows.filter(isRecord)).filter(isUsable);
      return usable.slice(0, MOST_FIELDS).map(({ name }) => name);
    } catch {
      // The message was refused for the same reason.
      return [];
    }
  }
}
