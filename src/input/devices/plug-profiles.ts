// The habits of plugs, relays and their firmware.
import { has, type Recognizer, within } from './profile';

const SHELLY_METER = /^(switch|cover|light|rgb|rgbw|cct|pm1|em1?|em1?data):\d+$/;
const SHELLY_SENSOR = /^(temperature|humidity|illuminance|voltmeter|number|bthomesensor):\d+$/;

/** From the second generation on. A relay's own temperature and its current are no readings, even when they come alone. */
const shelly: Recognizer = (fields) => {
  const isNotice = fields.some(({ word, example }) => word === 'method' && /^Notify/.test(String(example)));
  const isComponent =
    has(fields, /^id$/) &&
    (fields.some(within(/^aenergy$/)) ||
      has(fields, /^aprtpower$/) ||
      (has(fields, /^output$/) && has(fields, /^source$/)));
  if (!isNotice && !isComponent && !fields.some(within(SHELLY_METER))) {
    return has(fields, /^tc$/) && has(fields, /^tf$/) ? { isForeign: ({ word }) => word === 'tf' } : undefined;
  }
  // In a reply, the outer id is the request's.
  const ids = fields.filter(({ word }) => word === 'id').sort((a, b) => b.keys.length - a.keys.length);
  return {
    isForeign: (field) => /^(tf|source)$/.test(field.word) || within(/^(events|wifi|errors)$/)(field),
    mayBeReading: (field) => /^(apower|.*actpower)$/.test(field.word) || within(SHELLY_SENSOR)(field),
    labels: isComponent && !fields.some(within(SHELLY_METER)) ? ids.slice(0, 1) : [],
    lack: 'The Shelly has sent no power. To read another field, set valueFields.',
    partial: true,
  };
};

/** Its meter's timestamp is that of the last whole minute, and shifted to the local time. */
const firstShelly: Recognizer = (fields) =>
  fields.some(within(/^counters$/)) && has(fields, /^power$/)
    ? { isForeign: ({ word }) => word === 'timestamp' }
    : undefined;

/** The data points of current, power and voltage on the two usual kinds of plug. */
const TUYA_PLUGS = [['18', '19', '20'], ['4', '5', '6']]; // prettier-ignore
const isMains = (volts: number): boolean => volts >= 85 && volts <= 280;

/** Each model numbers its data points in its own way. A plug shows by three numbers, of which the last is mains voltage. */
const tuya: Recognizer = (fields) => {
  const points = fields.filter(({ keys }) => keys.at(-2) === 'dps' && /^\d+$/.test(keys[keys.length - 1]));
  if (points.length === 0) return undefined;
  const numberAt = (number: string): (typeof points)[number] | undefined =>
    points.find(({ word, example }) => word === number && Number.isInteger(example));
  const plug = TUYA_PLUGS.map((numbers) => numbers.map(numberAt)).find(
    ([current, power, voltage]) => current && power && isMains(Number(voltage?.example) / 10),
  );
  const power = plug?.[1];
  return {
    values: () => power && [power],
    mayBeReading: (field) => !field.keys.includes('dps') && field.word.includes('power'),
    lack: "Tuya's data points mean something else on each model. Set valueFields; most plugs have their power, in tenths of a watt, at dps.19.",
    partial: true,
  };
};

/** FRITZ!DECT, Tapo's energy usage and Meross give milliwatts, under a name that suggests watts. */
const milliwatts: Recognizer = (fields) => {
  const isFritz = has(fields, /^functionbitmask$/) && fields.some(within(/^powermeter$/));
  const isTapo = has(fields, /^todayruntime$/) && has(fields, /^monthenergy$/);
  const isMeross = fields.some(
    ({ word, example }) => word === 'namespace' && example === 'Appliance.Control.Electricity',
  );
  if (!isFritz && !isTapo && !isMeross) return undefined;
  return { unitOf: ({ word }) => (/^(current)?power$/.test(word) ? 'mW' : undefined) };
};

/** The events of ESPHome's web server, where the id names the sensor. */
const espHome: Recognizer = (fields) => {
  const id = fields.find(({ word, example }) => word === 'id' && /^[a-z_]+[-/]\D/.test(String(example)));
  return id && has(fields, /^value$/) && has(fields, /^state$/) ? { labels: [id] } : undefined;
};

/** Tasmota's STATE and INFO tell of the device itself, and come between its readings. */
const tasmotaState: Recognizer = (fields) =>
  (has(fields, /^uptimesec$/) && has(fields, /^(loadavg|sleepmode|mqttcount)$/)) ||
  (fields.length > 0 && fields.every(within(/^Info[123]$/)))
    ? {
        mayBeReading: within(/^ENERGY$/),
        lack: "Tasmota's STATE holds no reading. Use its SENSOR topic, or set valueFields.",
        partial: true,
      }
    : undefined;

export const PLUG_RECOGNIZERS = [shelly, firstShelly, tuya, milliwatts, espHome, tasmotaState];
