// A field such as "id" or "name" may name a source, or only a message, a row or a stop. Its values tell which.
import { THINGS } from '../cells/field-names';

export interface Habits {
  /** How often it must come back to an earlier value to name a source. */
  readonly returns: number;
  /** It also names one if it stays the same from one reading to the next. */
  readonly holds: boolean;
}

export interface Sighting {
  /** The reading's time as it was sent. A message that comes twice has the same. */
  readonly stamp: unknown;
  /** A device sent it just now, so it is no row of a list of stops. */
  readonly isLive: boolean;
  /** The stream can be cut before it. */
  readonly maySplit: boolean;
}

/** "mixed": the readings that were let through were of several sources. "next": this one starts another's. */
export type Turn = 'mixed' | 'next' | undefined;

/** Sources that take turns come back within this many rows. A programme or a trip lasts longer. */
const RECENT_ROWS = 12;
/** The ids of a fleet take longer. */
const LARGEST_FLEET = 200;
/** So many new values in a row are those of messages. It takes more to undo what a return has shown. */
const FRESH_RUN = { usual: 4, settled: 30 };
/** Random message ids are longer. */
const SHORT_NUMBER = /^\d{1,3}$/;
const NAME_OF_THING = new RegExp(
  `^((${THINGS})([ ._-]\\w+|\\d+)|(shelly|tasmota).*|([\\da-f]{2}:){5}[\\da-f]{2})$`,
  'i',
);
const LONGEST_NAME = 80;

/** As "washer", "B", "Van 2" and a MAC address are, and "17", "msg-17" and "a3f9c2" are not. */
function isName(value: string): boolean {
  if (value.length > LONGEST_NAME || /^[a-f]{6,}$/i.test(value)) return false;
  return (
    NAME_OF_THING.test(value) || value.split(/[\s._/:-]+/).every((part) => /^(\p{Lu}?\p{Ll}*|\p{Lu}+)$/u.test(part))
  );
}

/** A counter, with or without a prefix, comes back to its old values when it starts again. */
function countsUp(last: string, value: string): boolean {
  const [before, after] = [last, value].map((each) => Number(each.replace(/^\D+/, '')));
  return after > before;
}

/** Follows one such field. */
export class LabelTrail {
  /** The source that is being read, while the field is held to name one. */
  owner?: string;
  /** The owner before the last handover. */
  private former?: string;
  private isSettled = false;
  private isPerMessage = false;
  private readonly recent: string[] = [];
  private readonly fleet = new Set<string>();
  private stamp: unknown;
  private returns = 0;
  private fresh = 0;

  constructor(private readonly habits: Habits) {}

  /** A row is another source's if `owner` is then set, and is not its value. */
  see(value: string, sighting: Sighting): Turn {
    const { recent, fleet } = this;
    const last = recent.at(-1);
    const isKnown = value === this.owner || value === this.former || recent.includes(value) || fleet.has(value);
    const turn =
      value === last
        ? this.stayed(value, sighting)
        : isKnown
          ? this.cameBack(value, last)
          : this.changed(value, last, sighting);
    this.stamp = sighting.stamp;
    if (recent.push(value) > RECENT_ROWS) recent.shift();
    const mayBeOfFleet = !isKnown && this.habits.returns === 1 && fleet.size < LARGEST_FLEET;
    if (mayBeOfFleet && value.length <= LONGEST_NAME && (!countsUp(last ?? '', value) || isName(value)))
      fleet.add(value);
    return turn;
  }

  private stayed(value: string, { stamp }: Sighting): Turn {
    const { recent } = this;
    if (this.returns > 0 && recent.length === RECENT_ROWS && recent.every((each) => each === value)) this.returns = 0;
    if (stamp !== undefined && stamp === this.stamp) return undefined;
    this.fresh = 1;
    if (!this.habits.holds || this.isPerMessage || this.owner !== undefined) return undefined;
    this.owner = value;
    return recent.some((each) => each !== value) ? 'mixed' : undefined;
  }

  private cameBack(value: string, last: string | undefined): Turn {
    // Random ids meet by chance, and counters wrap.
    const isChance = this.fresh > RECENT_ROWS;
    this.fresh = 1;
    if (value === this.former) return this.settle(value);
    if (this.owner !== undefined) this.isSettled ||= value === this.owner;
    else if (!isChance && ++this.returns >= this.habits.returns) return this.settle(last);
    return undefined;
  }

  private settle(owner: string | undefined): Turn {
    [this.owner, this.former, this.isSettled] = [owner, undefined, true];
    return 'mixed';
  }

  private changed(value: string, last: string | undefined, { isLive, maySplit }: Sighting): Turn {
    const { owner, isSettled } = this;
    if (++this.fresh >= (isSettled ? FRESH_RUN.settled : FRESH_RUN.usual)) {
      [this.owner, this.former, this.isSettled, this.isPerMessage] = [undefined, undefined, false, true];
    } else if (owner !== undefined) {
      // The next trip, lot or device: either way, a cut keeps them apart and loses nothing.
      if (isSettled || !maySplit || last !== owner || Number(value) !== Number(owner) + 1) return undefined;
      [this.owner, this.former] = [value, owner];
      return 'next';
    } else if (last !== undefined && isLive && this.habits.holds && this.recent.every((each) => each === last)) {
      const falls = SHORT_NUMBER.test(last) && SHORT_NUMBER.test(value) && Number(value) < Number(last);
      if (falls || (isName(last) && isName(value))) this.owner = last;
    }
    return undefined;
  }
}
