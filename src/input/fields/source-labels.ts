// Fields that tell vehicles, devices and metrics apart, so that their readings are never mixed.
import { describeValue, InputError } from '../../base/errors';
import { isLatitude, VALUE_WORDS } from '../cells/field-names';
import { isMissing } from '../cells/kinds';
import { wordsIn } from '../cells/units';
import { cellOf, type Column, isInOtherEntry, type Place } from './columns';

export interface Label extends Place {
  /** How often it must come back to an earlier value to name a source. Until then it may be a row's number or a trip's. */
  readonly returns: number;
}

const THINGS =
  'vehicle|veh|car|van|truck|bus|train|tram|taxi|ship|vessel|bike|drone|fahrzeug|device|dev|gerät|tracker|asset|' +
  'machine|appliance|plug|sensor|meter|entity|node|host|client|thing|equipment|logger|probe|metric|series|' +
  'measurement|variable|parameter|quantity|statistic|friendly|unique';
const NAMING = 'id|ids|name|ref|no|nr|num|number|code|key|label|eui|uid|uuid|serial|serial ?number';
const NAMED_THING = new RegExp(`(^| )(${THINGS}) ?(${NAMING})$`);
const THING = new RegExp(`^(${THINGS}|topic|src|field)$`);
const IDENTIFIER =
  /(^| )(imei|mmsi|vin|icao|callsign|mac|deveui|alias|tid|plate|registration|mpan|mprn|serial|serial ?(number|no)|sn|hostname|ieee ?addr(ess)?|property ?key|zählernummer)$|^(vehicle|device|tracker)$/;
/** These say what a field called "value" holds. */
const NAME_OF_VALUE = /^(name|code|key|tag|tag name|item|property|register|obis|type|channel|label)$/;
const MAY_NAME_VALUE = /(^| )(id|name|type|phase|location)$/;
const MAY_NAME_SOURCE = /^(id|name|unit|channel|room|site|station|user|register)$/;
/** These change on the way, while the source stays the same. */
const RELAY = /gateway|^gw|wifi|^cell|^ap$/i;

function phraseOf({ keys, label }: Column): string {
  const own = wordsIn(label).join(' ');
  // As in "device.id".
  return /^(id|name)$/.test(own) && keys.length > 1 ? `${wordsIn(keys[keys.length - 2]).join(' ')} ${own}` : own;
}

/** The labels among the fields that are neither time nor value. */
export function labelsAmong(columns: readonly Column[], values: readonly Column[]): Label[] {
  if (values.length === 0) return [];
  const [{ word, keys: valueKeys }] = values;
  const isNameless = VALUE_WORDS.some((each) => word.endsWith(each)) || valueKeys[0] === 'fields';
  return columns.flatMap((column) => {
    const { keys, name, kinds, label } = column;
    if (kinds.has('switch') || isInOtherEntry(column, values[0]) || keys.some((key) => RELAY.test(key))) return [];
    const [phrase, own] = [phraseOf(column), wordsIn(label).join(' ')];
    const isCertain =
      NAMED_THING.test(phrase) ||
      IDENTIFIER.test(phrase) ||
      (THING.test(phrase) && (kinds.has('word') || isNameless || isLatitude(word))) ||
      (isNameless && (keys[0] === 'tags' || NAME_OF_VALUE.test(own)));
    if (isCertain) return [{ keys, name, returns: 0 }];
    const isText = kinds.has('word') || /(id|channel)$/.test(phrase);
    const isDoubtful = MAY_NAME_SOURCE.test(phrase) || (isNameless && MAY_NAME_VALUE.test(phrase));
    // A round trip comes back to its first stop's name once.
    return isText && isDoubtful ? [{ keys, name, returns: phrase === 'id' ? 1 : 2 }] : [];
  });
}

/** Sources that take turns come back within this many rows. A programme or a trip lasts longer. */
const RECENT_ROWS = 12;

interface History {
  /** The source that is being read, once the label is known to name one. */
  owner?: string;
  recent: string[];
  returns: number;
}

/** Holds rows to the first source among them. */
export class SourceGuard {
  /** How often rows that were let through turned out to be of several sources. */
  mixUps = 0;
  private readonly histories = new Map<string, History>();

  constructor(private readonly advice: (field: string) => string) {}

  forget(): void {
    this.histories.clear();
  }

  check(row: unknown, labels: readonly Label[]): void {
    for (const label of labels) {
      const cell = cellOf(row, label);
      if (typeof cell === 'object' || cell === undefined) continue;
      const source = String(cell);
      let history = this.histories.get(label.name);
      if (source === history?.owner || isMissing(cell)) continue;
      if (!history) this.histories.set(label.name, (history = { recent: [], returns: 0 }));
      if (label.returns === 0) history.owner ??= source;
      else if (history.owner === undefined) this.follow(history, source, label.returns);
      if (history.owner === undefined || history.owner === source) continue;
      throw new InputError(
        `The readings mix the sources ${describeValue(history.owner)} and ${describeValue(source)} ` +
          `(field ${describeValue(label.name)}). ${this.advice(label.name)}`,
      );
    }
  }

  private follow(history: History, source: string, returns: number): void {
    const { recent } = history;
    const last = recent.at(-1);
    if (source !== last && recent.includes(source) && ++history.returns === returns) {
      // The row that gave it away is refused, and so are all but those of the source before it.
      history.owner = last;
      this.mixUps++;
    }
    if (recent.push(source) > RECENT_ROWS) recent.shift();
    if (history.returns > 0 && recent.length === RECENT_ROWS && recent.every((each) => each === source))
      history.returns = 0;
  }
}
