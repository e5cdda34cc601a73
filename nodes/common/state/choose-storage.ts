import type { Node, NodeAPI } from 'node-red';
import { NodeContext } from './node-context';
import type { Storage } from './storage';

type Stores = Record<string, string | { module?: unknown } | undefined>;

/** As Node-RED chooses: the store of that name, the default, which may name another, or the first. */
function moduleOf(stores: Stores, name = 'default'): unknown {
  const chosen = stores[name] ?? stores.default ?? Object.values(stores)[0] ?? { module: 'memory' };
  const store = typeof chosen === 'string' ? stores[chosen] : chosen;
  return typeof store === 'object' ? store.module : undefined;
}

export function chooseStorage(RED: NodeAPI, node: Node, store: string | undefined): Storage {
  return new NodeContext(node, store, moduleOf((RED.settings.contextStorage ?? {}) as Stores, store) === 'memory');
}
