// What the messages of some systems mean beyond their fields' names. They are known by their fields, however wrapped.
import { isLatitude, isLongitude } from '../cells/field-names';
import { DECODED_KEYS, GATEWAY_KEYS, UNDECODED } from './lorawan';
import { PLUG_RECOGNIZERS } from './plug-profiles';
import { type Field, has, type Profile, type Recognizer, within } from './profile';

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

/** An instant query's answer: a pair of time and value, and labels that say what it is of. */
const prometheus: Recognizer = (fields) => {
  const [time, value] = ['0', '1'].map((at) => fields.find(({ keys }) => keys.slice(-2).join() === `value,${at}`));
  const labels = fields.filter(({ keys }) => keys.at(-2) === 'metric');
  return time && value && labels.length > 0 ? { values: () => [value], timeOf: () => [time], labels } : undefined;
};

const RECOGNIZERS = [homeAssistant, loRaWan, ...PLUG_RECOGNIZERS, prometheus];

/** Empty for the fields of any other system. */
export function profileOf<F extends Field>(fields: readonly F[]): Profile<F> {
  for (const recognize of RECOGNIZERS) {
    const profile = recognize(fields);
    if (profile) return profile;
  }
  return {};
}
