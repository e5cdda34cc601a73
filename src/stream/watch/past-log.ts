import { InputError } from '../../base/errors';
import type { State } from '../../sequence/sequence';
import type { Log } from '../segment/cut-log';
import type { Reading } from '../segment/segment';

/** The readings of a past log, kept column by column until all of it is in. */
export class PastLog implements Log {
  private readonly times: number[] = [];
  private readonly levels: number[] = [];
  private readonly cells: State[] = [];
  private readonly ids: (State | undefined)[] = [];
  private first?: Reading;
  private falls = 0;

  get length(): number {
    return this.times.length;
  }

  get bytes(): number {
    return 8 * (this.cells.length + 3 * this.length);
  }

  add(reading: Reading): void {
    const { time, level, values, id } = reading;
    if (Number.isNaN(time))
      throw new InputError('A reading from the past needs its time. Set timeField, or msg.timestamp.');
    if (values.length === 0) return;
    const dimension = (this.first ??= reading).values.length;
    if (values.length !== dimension)
      throw new InputError(`The reading has dimension ${values.length}, but those before it have ${dimension}.`);
    this.falls += Math.sign((this.times.at(-1) ?? time) - time);
    this.times.push(time);
    this.levels.push(level);
    if (id !== undefined) this.ids[this.length - 1] = id;
    for (const value of values) this.cells.push(value);
  }

  /** The oldest first, also if the rows came one by one from the newest. */
  at(position: number): Reading | undefined {
    if (!this.first) return undefined;
    const index = this.falls > 0 ? this.length - 1 - position : position;
    const {
      fields,
      unit,
      values: { length },
    } = this.first;
    const values = this.cells.slice(index * length, (index + 1) * length);
    return {
      time: this.times[index],
      level: this.levels[index],
      id: this.ids[index],
      values,
      fields,
      unit,
      fromFile: true,
    };
  }
}
