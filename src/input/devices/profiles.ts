// What the messages of some systems mean beyond their fields' names. They are known by their fields, however wrapped.
import { isLatitude, isLongitude } from '../cells/field-names';
import { DECODED_KEYS, GATEWAY_KEYS, UNDECODED } from './lorawan';

interface Field {
  readonly keys: readonly string[];
  /** The last key, without case or punctuation. */
  readonly word: string;
  readonly kinds: ReadonlySet<string>;
  readonly example?: unknown;
}

export interface Profile<F extends Field> {
  /** Of something else than this reading: not its value, nor its time, nor its source. */
  readonly isForeign?: (field: F) => boolean;
  readonly mayBeReading?: (field: F) => boolean;
  /** The reading itself, if that is certain. None if this message has none. */
  readonly values?: (taking: { states: boolean; words: boolean }) => F[] | undefined;
  readonly timeOf?: (values: readonly F[]) => F[] | undefined;
  /** They name the source. */
  readonly labels?: readonly F[];
  /** What is wrong if no message has a reading. */
  readonly lack?: string;
  /** A message holds only what has changed. */
  readonly partial?: boolean;
}

type Recognizer = <F extends Field>(fields: readonly F[]) => Profile<F> | undefined;

const within = (pattern: RegExp) => (field: Field) => field.keys.some((key) => pattern.test(key));
const has = (fields: readonly Field[], word: RegExp): boolean => fields.some((field) => word.test(field.word));

const isFormerState = within(/^(old_?state|from_?state|context)$/i);
const isNewState = within(/^(new_?state|to_?state)$/i);

const homeAssistant: Recognizer = (fields) => {
  const isEvent =
    fields.some((field) => field.keys.length > 1 && isNewState(field)) ||
    (has(fields, /^newstate$/) && has(fields, /^entityid$/));
  if (!isEvent && !has(fields, /^(entityid|lastchanged)$/)) return undefined;
  const own = fields.filter((field) => (isEvent ? isNewState(field) : true) && !isFormerState(field));
  const outermost = (is: (word: string) => boolean): (typeof own)[number] | undefined =>
    own.filter(({ word }) => is(word)).sort((a, b) => a.keys.length - b.keys.length)[0];
  const state = outermost((word) => word === 'state') ?? outermost((word) => word === 'newstate');
  const [latitude, longitude] = [isLatitude, isLongitude].map(outermost);
  const isTracker = /^(device_tracker|person)\./.test(String(outermost((word) => word === 'entityid')?.example));
  return {
    isForeign: isFormerState,
    values({ states, words }) {
      if (!state) return isEvent ? [] : undefined;
      // A sensor's position is where it hangs.
      if (states || (state.kinds.has('number') && !isTracker)) return [state];
      if (latitude && longitude && (isTracker || state.kinds.has('word'))) return [latitude, longitude];
      return isTracker && !(words && state.kinds.size > 0) ? [] : [state];
    },
    timeOf([value]) {
      // A tracker moves while its state stays "not_home".
      const words = value === state ? ['lastchanged', 'lastupdated'] : ['lastupdated', 'lastchanged'];
      const time = words.map((wanted) => outermost((word) => word === wanted)).find((field) => field?.kinds.size);
      return time && [time];
    },
  };
};

const loRaWan: Recognizer = (fields) => {
  const isGateways = within(GATEWAY_KEYS);
  if (!has(fields, /^(deveui|hardwareserial)$/) && !fields.some(within(/^(uplink_message|rx_?(info|metadata))$/i)))
    return undefined;
  if (
    !has(fields, /^(fcnt|fport|frmpayload|payloadraw|devaddr)$/) &&
    !fields.some(isGateways) &&
    !fields.some(within(/^(uplink_message|deviceInfo|end_device_ids)$/))
  )
    return undefined;
  const isDecoded = within(DECODED_KEYS);
  return {
    isForeign: (field) =>
      !isDecoded(field) && (isGateways(field) || (within(/^(metadata)$/)(field) && field.word !== 'time')),
    mayBeReading: isDecoded,
    lack: has(fields, /^(frmpayload|payloadraw|data|payload)$/) && !fields.some(isDecoded) ? UNDECODED : undefined,
    partial: true,
  };
};

const SHELLY_METER = /^(switch|cover|light|rgb|rgbw|cct|pm1|em1?|em1?data):\d+$/;
const SHELLY_SENSOR = /^(temperature|humidity|illuminance|voltmeter|number|bthomesensor):\d+$/;

/** From the second generation on. A relay's own temperature and its current are no readings, even when they come alone. */
const shelly: Recognizer = (fields) => {
  const isNotice = fields.some(({ word, example }) => word === 'method' && /^Notify/.test(String(example)));
  const isComponent =
    has(fields, /^id$/) && (fields.some(within(/^aenergy$/)) || (has(fields, /^output$/) && has(fields, /^source$/)));
  if (!isNotice && !isComponent && !fields.some(within(SHELLY_METER))) {
    return has(fields, /^tc$/) && has(fields, /^tf$/) ? { isForeign: ({ word }) => word === 'tf' } : undefined;
  }
  return {
    isForeign: (field) => field.word === 'tf' || within(/^(events|wifi|errors)$/)(field),
    mayBeReading: (field) => /^(apower|.*actpower)$/.test(field.word) || within(SHELLY_SENSOR)(field),
    labels: fields.filter(({ keys }) => keys.length === 1 && keys[0] === 'id' && isComponent),
    lack: 'The Shelly has sent no power. To read another field, set valueFields.',
    partial: true,
  };
};

/** Its meter's timestamp is that of the last whole minute, and shifted to the local time. */
const firstShelly: Recognizer = (fields) =>
  fields.some(within(/^counters$/)) && has(fields, /^power$/)
    ? { isForeign: ({ word }) => word === 'timestamp' }
    : undefined;

const tuya: Recognizer = (fields) =>
  fields.some(({ keys }) => keys.at(-2) === 'dps' && /^\d+$/.test(keys[keys.length - 1]))
    ? {
        mayBeReading: (field) => !field.keys.includes('dps') && field.word.includes('power'),
        lack: "Tuya's data points mean something else on each model. Set valueFields; most plugs have their power, in tenths of a watt, at dps.19.",
        partial: true,
      }
    : undefined;

/** The events of ESPHome's web server, where the id names the sensor. */
const espHome: Recognizer = (fields) => {
  const id = fields.find(({ word, example }) => word === 'id' && /^[a-z_]+[-/]\D/.test(String(example)));
  return id && has(fields, /^value$/) && has(fields, /^state$/) ? { labels: [id] } : undefined;
};

/** Tasmota's STATE tells of the device itself, and comes between its readings. */
const tasmotaState: Recognizer = (fields) =>
  has(fields, /^uptimesec$/) && has(fields, /^(loadavg|sleepmode|mqttcount)$/)
    ? {
        mayBeReading: ({ keys }) => keys[0] === 'ENERGY',
        lack: "Tasmota's STATE holds no reading. Use its SENSOR topic, or set valueFields.",
        partial: true,
      }
    : undefined;

const RECOGNIZERS = [homeAssistant, loRaWan, shelly, firstShelly, tuya, espHome, tasmotaState];

/** Empty for the fields of any other system. */
export function profileOf<F extends Field>(fields: readonly F[]): Profile<F> {
  for (const recognize of RECOGNIZERS) {
    const profile = recognize(fields);
    if (profile) return profile;
  }
  return {};
}
