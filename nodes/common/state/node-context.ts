import type { Node, NodeAPI } from 'node-red';

/** A store passes the values as arguments, and a call takes only so many. */
const KEYS_IN_ONE_READ = 1000;

type Stores = Record<string, string | { module?: unknown } | undefined>;

/** As Node-RED chooses: the store of that name, the default, which may name another, or the first. */
function moduleOf(stores: Stores, name = 'default'): unknown {
  const chosen = stores[name] ?? stores.default ?? Object.values(stores)[0] ?? { module: 'memory' };
  const store = typeof chosen === 'string' ? stores[chosen] : chosen;
  return typeof store === 'object' ? store.module : undefined;
}

/** A node's context through the callback forms, which are the only ones that every store has. */
export class NodeContext {
  /** The store is in memory, so it keeps nothing that this process does not. */
  readonly isVolatile: boolean;

  constructor(
    RED: NodeAPI,
    private readonly node: Node,
    private readonly store: string | undefined,
  ) {
    this.isVolatile = moduleOf((RED.settings.contextStorage ?? {}) as Stores, store) === 'memory';
  }

  /** Everything whose key starts with `prefix`. */
  async read(prefix: string): Promise<Map<string, unknown>> {
    const context = this.node.context();
    const allKeys = await new Promise<unknown[]>((resolve, reject) =>
      context.keys(this.store, (error, keys) => (error ? reject(error) : resolve(keys ?? []))),
    );
    const wanted = allKeys.map(String).filter((key) => key.startsWith(prefix));
    const found = new Map<string, unknown>();
    while (wanted.length > 0) {
      const keys = wanted.splice(0, KEYS_IN_ONE_READ);
      const values = await new Promise<unknown[]>((resolve, reject) =>
        context.get(keys, this.store, (error, ...got: unknown[]) => (error ? reject(error) : resolve(got))),
      );
      keys.forEach((key, at) => found.set(key, values[at]));
    }
    return found;
  }

  /** In one call, so that a store keeps all of the changes or none. `undefined` deletes. */
  write(changes: ReadonlyMap<string, unknown>): Promise<void> {
    return new Promise((resolve, reject) =>
      this.node
        .context()
        .set([...changes.keys()], [...changes.values()], this.store, (error) => (error ? reject(error) : resolve())),
    );
  }
}
