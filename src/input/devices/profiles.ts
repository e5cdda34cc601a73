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
  readonly unitOf?: (value: F) => string | undefined;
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

const isRaw = ({ keys, word, example }: Field): boolean =>
  keys.includes('bytes') || (/^(raw|hex|(raw|hex)?payload(raw|hex)?)$/.test(word) && typeof example === 'string');

const loRaWan: Recognizer = (fields) => {
  const isGateways = within(GATEWAY_KEYS);
  if (!has(fields, /^((dev)?eui|hardwareserial)$/) && !fields.some(within(/^(uplink_message|rx_?(info|metadata))$/i)))
    return undefined;
  const isOfServer = fields.some(isGateways) || fields.some(within(/^(uplink_message|deviceInfo|end_device_ids)$/));
  const hasBytes = has(fields, /^(frmpayload|data|payload(raw|hex|data)?)$/);
  if (!isOfServer && !has(fields, /^(fcnt|fcntup|fport|frmpayload|payloadraw|devaddr)$/)) return undefined;
  // Actility's is an object called "payload". A formatter may only hand the bytes on.
  const isDecoded = (field: Field): boolean =>
    (within(DECODED_KEYS)(field) || field.keys.slice(0, -1).join().endsWith('_uplink,payload')) && !isRaw(field);
  return {
    isForeign: (field) =>
      within(/^downlink_/)(field) ||
      (!isDecoded(field) && (isGateways(field) || (within(/^(metadata)$/)(field) && field.word !== 'time'))),
    // Some gateways decode by themselves, and put the fields beside the counter.
    mayBeReading: isOfServer || hasBytes || fields.some(isDecoded) ? isDecoded : undefined,
    lack: hasBytes && !fields.some(isDecoded) ? UNDECODED : undefined,
    partial: true,
  };
};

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
  return {
    isForeign: (field) => /^(tf|source)$/.test(field.word) || within(/^(events|wifi|errors)$/)(field),
    mayBeReading: (field) => /^(apower|.*actpower)$/.test(field.word) || within(SHELLY_SENSOR)(field),
    // In a reply, the outer id is the request's.
    labels:
      isComponent && !fields.some(within(SHELLY_METER))
        ? fields
            .filter(({ word }) => word === 'id')
            .sort((a, b) => b.keys.length - a.keys.length)
            .slice(0, 1)
        : [],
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
const MAINS_DECIVOLTS = { least: 850, most: 2800 };

/** Each model numbers its data points in its own way. A plug shows by three numbers, of which the last is mains voltage. */
const tuya: Recognizer = (fields) => {
  const points = fields.filter(({ keys }) => keys.at(-2) === 'dps' && /^\d+$/.test(keys[keys.length - 1]));
  if (points.length === 0) return undefined;
  const [, power] =
    TUYA_PLUGS.map((numbers) =>
      numbers.flatMap(
        (number) => points.find(({ word, example }) => word === number && Number.isInteger(example)) ?? [],
      ),
    ).find(
      ({ 2: voltage }) =>
        Number(voltage?.example) >= MAINS_DECIVOLTS.least && Number(voltage.example) <= MAINS_DECIVOLTS.most,
    ) ?? [];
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

/** An instant query's answer: a pair of time and value, and labels that say what it is of. */
const prometheus: Recognizer = (fields) => {
  const [time, value] = ['0', '1'].map((at) => fields.find(({ keys }) => keys.slice(-2).join() === `value,${at}`));
  const labels = fields.filter(({ keys }) => keys.at(-2) === 'metric');
  return time && value && labels.length > 0 ? { values: () => [value], timeOf: () => [time], labels } : undefined;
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

const RECOGNIZERS = [homeAssistant, loRaWan, shelly, firstShelly, tuya, milliwatts, prometheus, espHome, tasmotaState];

/** Empty for the fields of any other system. */
export function profileOf<F extends Field>(fields: readonly F[]): Profile<F> {
  for (const recognize of RECOGNIZERS) {
    const profile = recognize(fields);
    if (profile) return profile;
  }
  return {};
}
