// What a field is for, going by its name.
import { isBookkeeping } from '../cells/field-names';
import { splitQuantity } from '../cells/quantities';
import { convertUnit, statedUnit, wordsIn } from '../cells/units';
import type { Column } from './columns';

/**
 * - power: active power, and nothing else in the name. "total power" is the sum of phases; "other power" is one
 *   phase's, or that of something that the name adds.
 * - electrical: what a plug reports beside its power.
 * - status: about the device and its link, and not about what it measures.
 */
export type Role = 'power' | 'total power' | 'other power' | 'electrical' | 'measure' | 'counter' | 'status' | 'id';

const anyWord = (words: string): RegExp =>
  new RegExp(`(^| )(${words.replace(/\s+/g, '|').replaceAll('_', ' ?')})( |$)`);
const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

const ID = anyWord(`serial serialnumber sn imei iccid mmsi mac eui deveui mpan mprn ean alias seq seqno bdseq
  zählernummer zaehlernummer (number|no|nr|num)$ ^(vehicle|device|tracker|sequence|channel|endpoint|key|ident|identifier)$
  address$ ^record$`);
const STATUS = anyWord(`link_quality lqi rssi snr rsrp rsrq csq wifi signal_(strength|level|quality|dbm) tx_power
  up_time heap firmware fw version f_cnt f_port crc checksum err(or)?_code qos retain(ed)? sats satellites [hpv]dop
  tamper rebirth (device|internal|cpu|chip)_temp(erature)? ^(old|prev|previous)_(value|state) child_lock
  status_code free_(mem|memory|ram) (mem|memory|ram)_free ^elapsed$ ^(node|device)_control
  (msg|message|frame|packet|boot|reboot|reset|outage)_(count|counter|cnt) ^(online|connected|available)$
  (countdown|timeout|interval|calibration|sensitivity|precision|threshold|accuracy|port)(_\\d+)?$`);
const BATTERY = anyWord('battery batterie batt bat vbat vbatt batv vcc vdd');
const STATUS_GROUP =
  /^(wifi|wifi_?sta|sys|update|cloud|mqtt|radio|tags|diagnostics?|config|settings|battery|gateway|esp32)$/i;
const COUNTER = anyWord(
  'count counter counters cnt pulses odometer total today yesterday aenergy cost costs price kosten ^(hops|frame|ttl|reconnects|errors|messages)$',
);
const ELECTRICAL = anyWord(`voltage volts? amps? current(_(l?\\d|m?a))?$ energy k?wh freq frequency pf factor apparent
  reactive aprt ele ^electric spannung strom`);

const POWER = wordSet(`power apower activepower actpower realpower watt watts wattage leistung wirkleistung vermogen
  puissance potencia potenza effekt pwr curpower loadpower psum ptotal`);
const WITH_POWER =
  wordSet(`active act real cur curr current currently instant instantaneous now actual electric electrical
  electricity consumed consumption delivered import usage measure w kw mw in aktuelle akt aktuell momentan`);
const NO_POWER = anyWord(`apparent aprt reactive factor max min maximum minimum peak limit over overload rated nominal
  standby outage fail failure failures on off mode state status source supply type level setpoint target energy
  today yesterday`);

function isPower(words: readonly string[], { label, example }: Column): boolean {
  if (NO_POWER.test(words.join(' '))) return false;
  const unit = (typeof example === 'string' ? splitQuantity(example)?.unit : undefined) ?? statedUnit(label);
  if (unit !== undefined) return convertUnit(1, unit, 'W') !== undefined;
  return (
    words.some((word) => POWER.has(word)) ||
    /^electric(ity)? (w|currently delivered)\b|^p (total|sum|act)$|^instantaneous demand$/.test(words.join(' '))
  );
}

export function roleOf(column: Column): Role {
  const { label, keys } = column;
  const words = wordsIn(label);
  const phrase = words.join(' ');
  if (isBookkeeping(label) || ID.test(phrase)) return 'id';
  if (STATUS.test(phrase) || keys.slice(0, -1).some((key) => STATUS_GROUP.test(key))) return 'status';
  if (isPower(words, column)) {
    const added = words.filter((word) => !POWER.has(word) && !WITH_POWER.has(word)).join(' ');
    return added === '' ? 'power' : /^(total|sum)$/.test(added) ? 'total power' : 'other power';
  }
  if (BATTERY.test(phrase) && !/current|temp/.test(phrase)) return 'status';
  if (COUNTER.test(phrase) || keys.includes('aenergy')) return 'counter';
  return ELECTRICAL.test(phrase) ? 'electrical' : 'measure';
}

/** A larger voltage is a battery's millivolts. */
const MOST_MAINS_VOLTS = 1000;

/** Every column's role. On a radio device, the energy is a running total, and beside a battery the voltage is its own. */
export function rolesOf(columns: readonly Column[]): Map<Column, Role> {
  const roles = new Map(columns.map((column) => [column, roleOf(column)]));
  const has = (pattern: RegExp): boolean => columns.some(({ word }) => pattern.test(word));
  const isOfBattery = ({ example }: Column): boolean =>
    has(/^battery(low)?$/) || (has(/^linkquality$/) && Number(example) > MOST_MAINS_VOLTS);
  for (const column of columns) {
    if (column.word === 'voltage' && isOfBattery(column)) roles.set(column, 'status');
    if (column.word === 'energy' && has(/^(linkquality|rssi)$/)) roles.set(column, 'counter');
  }
  return roles;
}
