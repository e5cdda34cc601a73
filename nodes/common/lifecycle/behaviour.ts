// What a node of this palette is given, and what it has to supply.
import type { Node, NodeAPI, NodeDef, NodeMessage, NodeStatus } from 'node-red';
import type { Engine } from '../../../src/engine/engine';
import type { Limits } from '../../../src/options/engine';
import type { SnapshotWriter } from '../../../src/stream/snapshot';
import type { Restorer } from '../state/state-store';
import type { Inspector } from '../views/inspector';
import type { InputHandler } from './input-queue';

export type Config = NodeDef & { readonly engine?: string } & Readonly<Record<string, unknown>>;

export interface Host {
  readonly RED: NodeAPI;
  readonly node: Node;
  readonly engine: Engine;
  readonly limits: Limits;
  readonly state: SnapshotWriter;
  /** Aborted the moment the node is told to close. Messages already on their way are still handled after that. */
  readonly closing: AbortSignal;
  /** Throws a LimitError if `count` messages, by default those held, are past `nodeMessageBufferMaxLength`. */
  assertMessageRoom(count?: number): void;
  /** Has `Behaviour.status` asked soon. This happens by itself after each message. */
  refreshStatus(): void;
  /** Calls back once what was just sent on output 1 has arrived, and not if a deploy has cut it off on the wire. */
  afterDelivery(callback: () => void): void;
  /** Reports an error that is not one input message's, through Catch and the status. */
  fail(error: unknown, msg: NodeMessage): void;
}

export interface Behaviour {
  /** What it throws reaches Catch. The message is done when it returns, unless it took a hold. */
  readonly input: InputHandler;
  readonly inspector: Inspector;
  /** For a node that keeps state. */
  readonly restorer?: Restorer;
  status(): NodeStatus;
  /** Called once the state is back, before the first message. */
  start?(): void;
  /** Stops timers and releases holds; messages still held then fail. The state is saved afterwards. */
  close?(): void;
}

/** What it throws is shown on deploy as a bad config. */
export type Create = (host: Host, config: Config) => Behaviour;
