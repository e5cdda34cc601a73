import type { Node, NodeAPI } from 'node-red';
import { asError } from '../../../src/base/errors';
import { type Place, placeOf } from '../state/state-folder';
import type { SavedState } from '../state/state-store';
import type { Config, Create } from './behaviour';
import { isDeleted, sweepDeleted } from './deletions';
import { followDeploys, onRemovals } from './deploys';
import { configStatus } from './error-status';
import { RunningNode } from './running-node';

function refuseEverything(RED: NodeAPI, node: Node, config: Config, error: Error): void {
  node.error(error.message);
  // Status nodes start listening once all of the flow's nodes are made.
  setImmediate(() => node.status(configStatus(RED, error, config)));
  node.on('input', (_msg, _send, done) => done(error));
}

export function registerNode(RED: NodeAPI, type: string, create: Create): void {
  // State crosses a redeploy here, so that it needs neither a store nor a disk that works.
  const legacies = new Map<string, { place: Place; state: SavedState }>();
  followDeploys(RED);
  onRemovals('files', (ids) => sweepDeleted(RED, ids));
  onRemovals(type, () => {
    for (const [id, { place }] of legacies) if (isDeleted(RED, place)) legacies.delete(id);
  });

  RED.nodes.registerType(type, function (this: Node, config: Config) {
    RED.nodes.createNode(this, config);
    let running: RunningNode | undefined;
    try {
      running = new RunningNode(RED, this, { config, create, inherited: legacies.get(this.id)?.state });
      const { inputs } = running;
      this.on('input', (msg, _send, done) => inputs.receive(msg, done));
    } catch (error) {
      refuseEverything(RED, this, config, asError(error));
    }

    this.on('close', (removed: boolean, done: () => void) => {
      const place = placeOf(this);
      const gone = (removed || place.length > 1) && isDeleted(RED, place);
      if (gone) legacies.delete(this.id);
      const bequeath = (state: SavedState): void => void legacies.set(this.id, { place, state });
      Promise.resolve(running?.close(gone ? undefined : bequeath))
        .catch((error: unknown) => this.error(error))
        .finally(done);
    });
  });
}
