// Fields that tell vehicles, devices and metrics apart, so that their readings are never mixed.
import { isLatitude, THINGS, VALUE_WORDS } from '../cells/field-names';
import { wordsIn } from '../cells/units';
import type { Habits } from '../devices/label-trail';
import { type Column, isInOtherEntry, type Place } from './columns';

export interface Label extends Place {
  /** Present if it may as well be a row's number, a stop's name or a remark. Without habits, its name suggests nothing. */
  readonly doubt?: { readonly habits?: Habits };
}

const NAMING = 'id|ids|name|ref|no|nr|num|number|code|key|label|eui|uid|uuid|serial|serial ?number';
const NAMED_THING = new RegExp(`(^| )(${THINGS}|unit|slave|publisher|data ?point) ?(${NAMING})$`);
const THING = new RegExp(`^(${THINGS}|topic|src|field)$`);
const IDENTIFIER =
  /(^| )(imei|mmsi|vin|icao|icao24|callsign|mac|deveui|alias|tid|plate|registration|mpan|mprn|serial|serial ?(number|no)|sn|hostname|ieee ?addr(ess)?|property ?key|zählernummer)$|^(vehicle|device|tracker|ident|identifier|ain|eui)$/;
/** Such a number names a source, unless it is one of several readings, of which a setting has chosen another. */
const NUMBERED_THING = /^(machine|appliance|plug|socket|outlet|node)$/;
/** They name a traveller that has no other name. */
const BYNAME = /^(hex|flight|driver|rider|nickname|reg|terminal|user ?(name|id)?|fleet ?(number|no))$/;
/** These say what a field called "value" holds. */
const NAME_OF_VALUE =
  /^(name|n|code|key|tag|tag name|item|property|register|obis|type|channel|label|data ?point|path|destination|measurand|signal|point|attribute|messgröße)$/;
const MAY_NAME_VALUE = /(^| )(id|name|type|phase)$/;
const MAY_NAME_SOURCE = /^(unit|channel|user|register)$/;
/** A traveller passes these, while a meter stays at one. */
const PLACE = /^(room|site|station|location|building|circuit|address)$/;
const MAY_NAME_PLACE = /^(ip|ip address|source)$/;
const NUMBERED = /(id|channel|circuit)$|^(table|line|phase|key|name)$/;
/** These change on the way, while the source stays the same. */
const RELAY = /gateway|^gw|wifi|^cell|^ap$/i;

function phraseOf({ keys, label }: Column): string {
  const own = wordsIn(label).join(' ');
  // As in "device.id".
  return /^(id|name)$/.test(own) && keys.length > 1 ? `${wordsIn(keys[keys.length - 2]).join(' ')} ${own}` : own;
}

interface Scene {
  /** The value is in a field that does not say what it is. */
  readonly isNameless: boolean;
  readonly isGuessed: boolean;
  readonly isRoute: boolean;
  /** The rows have a position, whether or not that is read. */
  readonly travels: boolean;
  /** Meshtastic has the tracker in "from", and the gateway in "sender". */
  readonly isMesh: boolean;
}

function isCertain(column: Column, { isNameless, isGuessed, isRoute, travels, isMesh }: Scene): boolean {
  const { keys, kinds, label, example } = column;
  const phrase = phraseOf(column);
  if (NAMED_THING.test(phrase) || IDENTIFIER.test(phrase) || (isGuessed && NUMBERED_THING.test(phrase))) return true;
  if (THING.test(phrase) && (kinds.has('word') || isNameless || isRoute)) return true;
  if (travels ? isMesh && phrase === 'from' : phrase === 'source id') return true;
  const isTagPath = phrase === 'id' && /\p{L}[./]\p{L}/u.test(String(example));
  return isNameless && (keys[0] === 'tags' || NAME_OF_VALUE.test(wordsIn(label).join(' ')) || isTagPath);
}

/** `isNamed`: another field is sure to name the source. */
function habitsOf(phrase: string, { isNameless, travels }: Scene, isNamed: boolean): Habits | undefined {
  const isId = /^(id|uid|guid|object ?id)$/.test(phrase);
  const mayHold = isId || /^(name|key)$/.test(phrase) || (travels ? /^(unit|label)$/ : PLACE).test(phrase);
  const mayName =
    MAY_NAME_SOURCE.test(phrase) ||
    (!travels && MAY_NAME_PLACE.test(phrase)) ||
    (isNameless && MAY_NAME_VALUE.test(phrase));
  // A round trip comes back to its first stop's name once.
  return mayHold || mayName ? { returns: isId ? 1 : 2, holds: mayHold && (isNameless || !isNamed) } : undefined;
}

interface Known {
  /** No setting has named the values. */
  readonly isGuessed: boolean;
  /** No more rows will follow. */
  readonly isWhole: boolean;
}

/** The labels among the fields that are neither time nor value. */
export function labelsAmong(
  columns: readonly Column[],
  values: readonly Column[],
  { isGuessed, isWhole }: Known,
): Label[] {
  if (values.length === 0) return [];
  const [{ word, keys: valueKeys }] = values;
  const scene: Scene = {
    isNameless: word === 'v' || VALUE_WORDS.some((each) => word.endsWith(each)) || valueKeys[0] === 'fields',
    isGuessed,
    isRoute: isLatitude(word),
    travels: [...values, ...columns].some((column) => isLatitude(column.word)),
    isMesh: columns.some((column) => column.word === 'sender'),
  };
  // Home Assistant and Traccar name the source outside its attributes, which may be anything.
  const isAttribute = ({ keys }: Column): boolean => keys.includes('attributes');
  const hasOwnName = columns.some((column) => !isAttribute(column) && isCertain(column, scene));
  const candidates = columns.filter(
    (column) =>
      !(hasOwnName && isAttribute(column)) &&
      !column.kinds.has('switch') &&
      !isInOtherEntry(column, values[0]) &&
      !column.keys.some((key) => RELAY.test(key)),
  );
  const certain = new Set(candidates.filter((column) => isCertain(column, scene)));
  return candidates.flatMap((column): Label[] => {
    const { keys, name, kinds, varies } = column;
    const phrase = phraseOf(column);
    if (certain.has(column) || (scene.travels && certain.size === 0 && BYNAME.test(phrase))) return [{ keys, name }];
    if (!kinds.has('word') && !NUMBERED.test(phrase)) return [];
    const habits = habitsOf(phrase, scene, certain.size > 0);
    return habits || varies || !isWhole ? [{ keys, name, doubt: { habits } }] : [];
  });
}
