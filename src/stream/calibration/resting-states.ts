import * as v from 'valibot';
import type { State } from '../../sequence/sequence';
import { finiteNumber } from '../snapshot';

const RESTING =
  /^(idle|off|power[ _]?off|stand[ _-]?by|ready|inactive|stop(ped)?|end(ed)?|finish(ed)?|done|complete(d)?|sleep(ing)?|docked|parked)$/i;
const MOST_STATES = 64;

/** Tells the states in which a machine rests: by their names or, if none has such a name, by filling most of the time. */
export class RestingStates {
  private seconds = new Map<string, number>();
  private longest?: string;
  private named = false;

  levelOf(state: State): 0 | 1 {
    const name = String(state);
    const isResting = RESTING.test(name);
    this.named ||= isResting;
    return isResting || (!this.named && name === (this.longest ??= name)) ? 0 : 1;
  }

  add(state: State, seconds: number): void {
    const name = String(state);
    if (this.seconds.size >= MOST_STATES && !this.seconds.has(name)) return;
    const total = (this.seconds.get(name) ?? 0) + seconds;
    this.seconds.set(name, total);
    if (total > (this.seconds.get(this.longest ?? '') ?? 0)) this.longest = name;
  }

  pack(): object {
    return { seconds: [...this.seconds], longest: this.longest, named: this.named };
  }

  static readonly packed: v.GenericSchema<unknown, RestingStates> = v.pipe(
    v.object({
      seconds: v.array(v.tuple([v.string(), finiteNumber])),
      longest: v.optional(v.string()),
      named: v.boolean(),
    }),
    v.transform((stored) => Object.assign(new RestingStates(), stored, { seconds: new Map(stored.seconds) })),
  );
}
