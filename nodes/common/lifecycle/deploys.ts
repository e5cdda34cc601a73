// Node-RED drops what is sent to a node that is not running, so senders need to know when a deploy is under way.
import type { EventEmitter } from 'node:events';
import type { NodeAPI } from 'node-red';

/** `stalled`: a deploy stopped some nodes and could not start them, as when a node type is missing. */
type Phase = 'running' | 'deploying' | 'stalled';

let phase: Phase = 'running';
let ending: NodeJS.Immediate | undefined;
const watchers = new Set<() => void>();
const removalListeners = new Map<string, (ids: readonly string[]) => void>();

function begin(): void {
  clearImmediate(ending);
  ending = undefined;
  phase = 'deploying';
}

/** A turn later, by when each message that was on a wire has arrived or has been cut off. */
function endAs(next: Phase): void {
  if (phase === 'running') return;
  ending ??= setImmediate(() => {
    ending = undefined;
    phase = next;
    for (const watcher of watchers) watcher();
  });
}

const LISTENERS = {
  'flows:stopping': begin,
  'flows:starting': (event?: { diff?: { removed?: string[] } }) => {
    begin();
    const removed = event?.diff?.removed ?? [];
    if (removed.length > 0) for (const listener of removalListeners.values()) listener(removed);
  },
  'flows:started': () => endAs('running'),
  'runtime-event': (event?: { id?: string }) => event?.id === 'runtime-deploy' && endAs('stalled'),
};

export function followDeploys(RED: NodeAPI): void {
  // All of the palette's node types share one listener for each event.
  for (const [event, listener] of Object.entries(LISTENERS))
    (RED.events as EventEmitter).off(event, listener).on(event, listener);
}

/** The listener gets the ids that each deploy removed or disabled. It replaces an earlier one of its name. */
export function onRemovals(name: string, listener: (ids: readonly string[]) => void): void {
  removalListeners.set(name, listener);
}

export function deployPhase(): Phase {
  return phase;
}

/** Calls `watcher` after each deploy, until `signal` is aborted. */
export function afterDeploys(watcher: () => void, signal: AbortSignal): void {
  if (!signal.aborted) watchers.add(watcher);
  signal.addEventListener('abort', () => watchers.delete(watcher));
}
