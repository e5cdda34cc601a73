import type { Node } from 'node-red';
import { Slices } from './slices';
import type { Storage } from './storage';
import { timely } from './timely';

/** A store passes the values as arguments, and a call takes only so many. */
const KEYS_IN_ONE_CALL = 1000;
const SAVE_AFTER_MS = 250;
const OUR_KEYS = /^dtw[A-Za-z]*_/;

/** A node's context through the callback forms, which are the only ones that every store has. */
export class NodeContext implements Storage {
  readonly saveAfterMs: number;

  /** A store in memory is only of use after a redeploy, so it is written on closing. */
  constructor(
    private readonly node: Node,
    private readonly store: string | undefined,
    private readonly isVolatile: boolean,
  ) {
    this.saveAfterMs = isVolatile ? Infinity : SAVE_AFTER_MS;
  }

  async read(): Promise<Map<string, unknown>> {
    const wanted = await this.keys();
    const found = new Map<string, unknown>();
    const slices = new Slices();
    while (wanted.length > 0) {
      const keys = wanted.splice(0, KEYS_IN_ONE_CALL);
      const values = await timely<unknown[]>((answer) =>
        this.node.context().get(keys, this.store, (error, ...got: unknown[]) => answer(error, got)),
      );
      keys.forEach((key, at) => found.set(key, values[at]));
      if (slices.isSpent) await slices.next();
    }
    return found;
  }

  /** A persistent store gets one call, so that it keeps all of the changes or none. Memory cannot be cut short. */
  async write(changes: ReadonlyMap<string, unknown>): Promise<void> {
    const [keys, values] = [[...changes.keys()], [...changes.values()]];
    const most = this.isVolatile ? KEYS_IN_ONE_CALL : keys.length;
    const slices = new Slices();
    while (keys.length > 0) {
      const [someKeys, someValues] = [keys.splice(0, most), values.splice(0, most)];
      await timely((answer) =>
        this.node.context().set(someKeys, someValues, this.store, (error) => answer(error, null)),
      );
      if (slices.isSpent) await slices.next();
    }
  }

  /** Node-RED does this by itself, except within a subflow. */
  async erase(): Promise<void> {
    const keys = await this.keys();
    if (keys.length > 0) await this.write(new Map(keys.map((key) => [key, undefined])));
  }

  private async keys(): Promise<string[]> {
    const keys = await timely<unknown[] | undefined>((answer) => this.node.context().keys(this.store, answer));
    return (keys ?? []).map(String).filter((key) => OUR_KEYS.test(key));
  }
}
