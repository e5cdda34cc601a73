import type { Node } from 'node-red';
import { Slices } from './slices';
import type { Storage } from './storage';
import { timely } from './timely';

/** A store passes the values as arguments, and a call takes only so many. */
const KEYS_IN_ONE_READ = 1000;
const SAVE_AFTER_MS = 250;
const OUR_KEYS = /^dtw[A-Za-z]*_/;

/** A node's context through the callback forms, which are the only ones that every store has. */
export class NodeContext implements Storage {
  readonly saveAfterMs: number;

  /** A store in memory is only of use after a redeploy, so it is written on closing. */
  constructor(
    private readonly node: Node,
    private readonly store: string | undefined,
    isVolatile: boolean,
  ) {
    this.saveAfterMs = isVolatile ? Infinity : SAVE_AFTER_MS;
  }

  async read(): Promise<Map<string, unknown>> {
    const wanted = await this.keys();
    const found = new Map<string, unknown>();
    const slices = new Slices();
    while (wanted.length > 0) {
      const keys = wanted.splice(0, KEYS_IN_ONE_READ);
      const values = await timely<unknown[]>((answer) =>
        this.node.context().get(keys, this.store, (error, ...got: unknown[]) => answer(error, got)),
      );
      keys.forEach((key, at) => found.set(key, values[at]));
      if (slices.isSpent) await slices.next();
    }
    return found;
  }

  async write(changes: ReadonlyMap<string, unknown>): Promise<void> {
    await timely((answer) =>
      this.node.context().set([...changes.keys()], [...changes.values()], this.store, (error) => answer(error, null)),
    );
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
