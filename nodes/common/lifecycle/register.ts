import type { Node, NodeAPI } from 'node-red';
import { asError } from '../../../src/base/errors';
import type { SavedState } from '../state/state-store';
import type { Config, Create } from './behaviour';
import { followDeploys } from './deploys';
import { RunningNode } from './running-node';

/** Node-RED also calls a node removed when it was only disabled. */
function isStillInFlows(RED: NodeAPI, id: string): boolean {
  let found = false;
  RED.nodes.eachNode((each) => void (found ||= each.id === id));
  return found;
}

function refuseEverything(RED: NodeAPI, node: Node, error: Error): void {
  node.error(error.message);
  // Status nodes start listening once all of the flow's nodes are made.
  setImmediate(() => node.status({ fill: 'red', shape: 'dot', text: RED._('status.badConfig') }));
  node.on('input', (_msg, _send, done) => done(error));
}

export function registerNode(RED: NodeAPI, type: string, create: Create): void {
  // With no store configured, Node-RED wipes a node's context on every redeploy, so state crosses over here.
  const legacies = new Map<string, SavedState>();
  followDeploys(RED);

  RED.nodes.registerType(type, function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    let running: RunningNode | undefined;
    try {
      running = new RunningNode(RED, this, { config, create, inherited: legacies.get(this.id) });
      const { inputs } = running;
      this.on('input', (msg, _send, done) => inputs.receive(msg, done));
    } catch (error) {
      refuseEverything(RED, this, asError(error));
    }

    this.on('close', (removed: boolean, done: () => void) => {
      const gone = removed && !isStillInFlows(RED, this.id);
      if (gone) legacies.delete(this.id);
      const bequeath = (state: SavedState): void => void legacies.set(this.id, state);
      Promise.resolve(running?.close(gone ? undefined : bequeath))
        .catch((error: unknown) => this.error(error))
        .finally(done);
    });
  });
}
