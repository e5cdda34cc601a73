import type { Node, NodeAPI } from 'node-red';
import { Journal } from './journal';
import { NodeContext } from './node-context';
import { isReadOnly, journalFile, placeOf, stateFolder } from './state-folder';
import { SET_ASIDE_PREFIX, type Storage, type Warn } from './storage';

type Stores = Record<string, string | { module?: unknown } | undefined>;

/** As Node-RED chooses: the store of that name, the default, which may name another, or the first. */
function moduleOf(stores: Stores, name = 'default'): unknown {
  const chosen = stores[name] ?? stores.default ?? Object.values(stores)[0] ?? { module: 'memory' };
  const store = typeof chosen === 'string' ? stores[chosen] : chosen;
  return typeof store === 'object' ? store.module : undefined;
}

/** A context store that first takes over what the node has in a journal, which it kept while it had no such store. */
function takingOver(context: NodeContext, journal: Journal, isVolatile: boolean): Storage {
  return {
    saveAfterMs: context.saveAfterMs,
    write: (changes) => context.write(changes),
    erase: () => journal.erase().then(() => context.erase()),
    async read() {
      const stored = await context.read();
      // The node inherits the state itself, and the user wants none on the disk.
      if (isVolatile) await journal.erase();
      const moving = await journal.read().catch(() => new Map<string, unknown>());
      if (moving.size === 0 || (journal.isReadOnly && stored.size > 0)) return stored;
      const outdated = [...stored.keys()].filter((key) => !key.startsWith(SET_ASIDE_PREFIX));
      await context.write(new Map([...outdated.map((key) => [key, undefined] as const), ...moving]));
      await journal.retire();
      return moving;
    },
  };
}

/**
 * The store that the user chose, or the default one if it is persistent, or else a journal in the user directory.
 * `earlier` is what the node had before a redeploy.
 */
export function chooseStorage(
  RED: NodeAPI,
  node: Node,
  { store, earlier, warn }: { store?: string; earlier?: Storage; warn: Warn },
): Storage {
  const stores = (RED.settings.contextStorage ?? {}) as Stores;
  const isVolatile = moduleOf(stores, store) === 'memory';
  const context = new NodeContext(node, store, isVolatile);
  const folder = stateFolder(RED);
  if (!folder) return context;

  const hadJournal = earlier instanceof Journal;
  const journal = hadJournal
    ? Object.assign(earlier, { warn })
    : new Journal(journalFile(folder, placeOf(node)), isReadOnly(RED), warn);
  // With nothing configured, the one store is called "memory". A name that no store has is no choice.
  const isChosen = store !== undefined && store !== 'default' && (store === 'memory' || Object.hasOwn(stores, store));
  if (isVolatile && !isChosen) return journal;
  return isVolatile && !hadJournal ? context : takingOver(context, journal, isVolatile);
}
