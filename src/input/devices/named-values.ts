// Sparkplug, SenML, Tuya and Z-Wave JS send a value with its name beside it. Here the name becomes the field's.
import { type Fields, isRecord } from '../cells/kinds';
import { isKnownUnit } from '../cells/units';

const LIST_KEYS = ['metrics', 'status', 'properties', 'measurements', 'sensors'];
const MOST_ALIASES = 10_000;
/** Below it, a SenML time counts from now. */
const SENML_EPOCH = 2 ** 28;
const ZWAVE_BATTERY = 128;
const ZWAVE_METER_KEYS = new Map([[65537, 'Electric_kWh_Consumed'], [66049, 'Electric_W_Consumed'], [66561, 'Electric_V_Consumed'], [66817, 'Electric_A_Consumed']]); // prettier-ignore

interface Entry {
  readonly name: string;
  readonly value: unknown;
  readonly unit?: unknown;
  readonly time?: unknown;
  /** Fields for its row. */
  readonly beside?: Fields;
}

const textOf = (cell: unknown): string | undefined =>
  (typeof cell === 'string' && cell !== '') || typeof cell === 'number' ? String(cell) : undefined;

/** Protobuf decoders give a 64-bit number in two halves. */
function fromLong(cell: unknown): unknown {
  if (!isRecord(cell) || typeof cell.low !== 'number' || typeof cell.high !== 'number') return cell;
  return cell.high * 2 ** 32 + (cell.low >>> 0);
}

/** A row for each run of entries that have the same time and differ in name. */
function rowsOf(entries: readonly Entry[]): Fields[] {
  const rows: Record<string, unknown>[] = [];
  let last: Entry | undefined;
  for (const entry of entries) {
    const { name, value, unit, time, beside } = entry;
    const joins = last && last.time === time && last.beside === beside && !Object.hasOwn(rows[rows.length - 1], name);
    if (!joins) rows.push({ ...beside, ...(time !== undefined && { timestamp: time }) });
    const hasUnit = typeof value === 'number' && typeof unit === 'string' && isKnownUnit(unit);
    if (name !== '__proto__') rows[rows.length - 1][name] = hasUnit ? `${value} ${unit}` : value;
    last = entry;
  }
  return rows;
}

export function isSenml(rows: readonly unknown[]): rows is Fields[] {
  const [first] = rows;
  if (!isRecord(first) || (typeof first.bn !== 'string' && typeof first.n !== 'string')) return false;
  return rows.every(isRecord) && rows.some((record) => (record.v ?? record.vb ?? record.vs) !== undefined);
}

/** A base name, time, unit or value holds until another is given. */
export function fromSenml(records: readonly Fields[], now: number): Fields[] {
  let base: Fields = {};
  let beside: Fields | undefined;
  const entries = records.flatMap((record): Entry[] => {
    const { bn = base.bn, bt = base.bt, bu = base.bu, bv = base.bv, n, t, u = bu, v } = record;
    if (bn !== base.bn) beside = { device: bn };
    base = { bn, bt, bu, bv };
    const value = typeof v === 'number' && typeof bv === 'number' ? v + bv : (v ?? record.vb ?? record.vs);
    const seconds = [bt, t].reduce<number>((sum, part) => sum + (typeof part === 'number' ? part : 0), 0);
    const time = Math.round(seconds * 1000 + (seconds < SENML_EPOCH ? now : 0));
    const name = u === 'lat' || u === 'lon' ? u : (textOf(n) ?? 'value');
    return value === undefined ? [] : [{ name, value, unit: u, time, beside }];
  });
  const isTimed = records.some(({ bt, t }) => bt ?? t);
  return rowsOf(isTimed ? entries : entries.map((entry) => ({ ...entry, time: undefined })));
}

/** Tuya's cloud answers with a list of codes and values, which together are one reading. Undefined for other rows. */
export function fromCodes(rows: readonly unknown[]): Fields[] | undefined {
  const isCoded = (row: unknown): row is { code: string; value: unknown } =>
    isRecord(row) && typeof row.code === 'string' && 'value' in row && Object.keys(row).length === 2;
  if (rows.length < 2 || !rows.every(isCoded) || new Set(rows.map(({ code }) => code)).size < rows.length)
    return undefined;
  return rowsOf(rows.map(({ code, value }) => ({ name: code, value })));
}

function fromZWave(row: Fields): Fields[] | undefined {
  const event = isRecord(row.event) ? row.event : row;
  const report = event.args ?? event.object ?? event;
  if (!isRecord(report) || report.commandClass === undefined || report.property === undefined) return undefined;
  const { commandClass, propertyKey, propertyKeyName, propertyName, property, endpoint, unit } = report;
  const key = textOf(propertyKeyName) ?? ZWAVE_METER_KEYS.get(Number(textOf(propertyKey))) ?? textOf(propertyKey);
  const own = commandClass === ZWAVE_BATTERY ? 'battery' : (textOf(propertyName) ?? textOf(property) ?? 'value');
  // The meter's other properties, such as deltaTime, have the same keys as its values.
  if (property !== 'value' && ZWAVE_METER_KEYS.has(Number(textOf(propertyKey)))) return [];
  const name =
    (key === undefined ? own : own === 'value' ? key : `${own} ${key}`) + (endpoint ? ` ${textOf(endpoint)}` : '');
  const beside = { nodeId: event.nodeId ?? event.node ?? report.nodeId };
  const time = row.timestamp ?? row.time ?? report.lastUpdate;
  return rowsOf([{ name, value: report.newValue ?? report.value, unit, time, beside }]);
}

/** Turns one source's lists of names and values into rows. Sparkplug gives a name once, and then only its alias. */
export class NamedValues {
  private names?: Map<string, string>;

  /** Undefined for a row of any other kind. */
  rowsIn(row: Fields): Fields[] | undefined {
    for (const key of LIST_KEYS) {
      const list = row[key];
      if (!Array.isArray(list) || !list.every(isRecord)) continue;
      const { timestamp, ...beside } = row;
      Reflect.deleteProperty(beside, key);
      const entries = list.map((entry) => this.entryOf(entry, fromLong(timestamp), beside));
      if (entries.every((entry) => entry !== undefined) && entries.length > 0) return rowsOf(entries);
    }
    return fromZWave(row);
  }

  private entryOf(entry: Fields, outerTime: unknown, beside: Fields): Entry | undefined {
    const alias = textOf(fromLong(entry.alias));
    const given = textOf(entry.name ?? entry.code);
    if (alias && given && (this.names ??= new Map()).size < MOST_ALIASES) this.names.set(alias, given);
    const name = given ?? (alias && (this.names?.get(alias) ?? `alias${alias}`));
    const key = Object.keys(entry).find((each) => /^((int|long|float|double|boolean|string)_?)?value$/i.test(each));
    const isNull = entry.isNull ?? entry.is_null;
    if (!name || (!key && !isNull)) return undefined;
    const time = fromLong(entry.timestamp ?? entry.time ?? entry.t) ?? outerTime;
    const { engUnit } = isRecord(entry.properties) ? entry.properties : { engUnit: undefined };
    const unit = entry.unit ?? (isRecord(engUnit) ? engUnit.value : undefined);
    return { name, value: isNull ? null : fromLong(entry[key as string]), unit, time, beside };
  }
}
