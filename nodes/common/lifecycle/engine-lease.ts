import type { Node, NodeAPI } from 'node-red';
import { OptionError } from '../../../src/base/errors';
import type { Engine } from '../../../src/engine/engine';
import { ThreadEngine } from '../../../src/engine/thread-engine';
import { engineOptions, type Limits } from '../../../src/options/engine';
import { resolveOptions } from '../../../src/options/option';

/** One node's use of an engine. */
export interface EngineLease {
  readonly engine: Engine;
  readonly limits: Limits;
  release(): Promise<void>;
}

export interface EngineNode extends Node {
  /** Throws if the engine's config is bad. `onChange` is called when an outage starts or ends. */
  lease(onChange: () => void): EngineLease;
}

const defaults = resolveOptions(engineOptions);
let shared: { readonly engine: Engine; users: number } | undefined;

/** All nodes without an engine share one, which closes with the last of them. */
function leaseDefault(): EngineLease {
  const leased = (shared ??= { engine: new ThreadEngine(defaults), users: 0 });
  leased.users++;
  return {
    engine: leased.engine,
    limits: defaults,
    async release() {
      if (--leased.users > 0) return;
      shared = undefined;
      await leased.engine.close();
    },
  };
}

export function leaseEngine(RED: NodeAPI, id: string | undefined, onChange: () => void): EngineLease {
  if (!id) return leaseDefault();
  const node = RED.nodes.getNode(id) as EngineNode | null;
  if (node?.type !== 'dtw-engine') throw new OptionError(RED._('error.noEngine'));
  return node.lease(onChange);
}
