// The telegrams of a smart meter's P1 port.
import type { Fields } from '../cells/kinds';

const LINE = /^\d-\d+:(\d+\.\d+\.\d+)(?:\([^()]*\))*\(([^()]*)\)$/;
const STAMP = /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)([SW])$/;
// prettier-ignore
const NAMES = new Map(Object.entries({
  '1.7.0': 'power_delivered', '16.7.0': 'power_delivered', '2.7.0': 'power_returned', '96.1.1': 'meter_id',
  '21.7.0': 'power_l1', '41.7.0': 'power_l2', '61.7.0': 'power_l3',
  '32.7.0': 'voltage_l1', '52.7.0': 'voltage_l2', '72.7.0': 'voltage_l3',
  '31.7.0': 'current_l1', '51.7.0': 'current_l2', '71.7.0': 'current_l3',
  '1.8.1': 'total_delivered_1', '1.8.2': 'total_delivered_2', '2.8.1': 'total_returned_1', '2.8.2': 'total_returned_2',
  '24.2.1': 'total_gas', '24.2.3': 'total_gas',
}));

export function isP1Line(line: string): boolean {
  return /^(\d-\d+:\d+\.\d+\.\d+\(|\/[A-Za-z]{3}\d|![\dA-F]{4}\s*$)/.test(line);
}

/** Gathers lines into telegrams, whether they come one by one or together. */
export class P1Reader {
  private telegram: Record<string, string> = {};

  /** The telegram that this line ends, if it does. */
  take(line: string): Fields[] {
    if (line.startsWith('!') || line.startsWith('/')) return this.end();
    const [, code, text] = LINE.exec(line.trim()) ?? [];
    const stamp = code === '1.0.0' ? STAMP.exec(text) : null;
    if (stamp) {
      const [, year, month, day, hours, minutes, seconds, season] = stamp;
      // The port is used in Central Europe, and the letter tells summer from winter.
      this.telegram.time = `20${year}-${month}-${day}T${hours}:${minutes}:${seconds}+0${season === 'S' ? 2 : 1}:00`;
    }
    const name = NAMES.get(code);
    if (name) this.telegram[name] ??= text.replace(/^0+(?=\d)/, '').replace('*', ' ');
    return [];
  }

  end(): Fields[] {
    const { telegram } = this;
    this.telegram = {};
    return telegram.power_delivered ? [telegram] : [];
  }
}
