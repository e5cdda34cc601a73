// What a node of this palette is given, and what it has to supply.
import type { Node, NodeAPI, NodeDef, NodeMessage, NodeStatus } from 'node-red';
import type { Engine } from '../../../src/engine/engine';
import type { Limits } from '../../../src/options/engine';
import type { SnapshotWriter } from '../../../src/stream/snapshot';
import type { Restorer } from '../state/state-store';
import type { Chosen, FieldFinder } from '../views/findings';
import type { Inspector } from '../views/inspector';
import type { InputHandler } from './input-queue';
import type { Messages } from './wiring';

export type Config = NodeDef & { readonly engine?: string } & Readonly<Record<string, unknown>>;

export interface SendOptions {
  /** For news that is soon stale, such as progress. It is never saved, and is dropped unreported if there is no room. */
  readonly perishable?: boolean;
}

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
  /**
   * Use it in place of `node.send`, with the same argument, from `start` up to and including `close`. Each message
   * arrives once and in order: during a deploy it waits, and past the node's limits it goes to Catch.
   *
   * If the node has a `restorer`, whatever still waits when it closes is saved with its state, and is sent first at its
   * next start. So a node may forget what it has sent, at once, and needs no code of its own for this. A message with
   * a function or an HTTP request in it cannot be saved, and the log counts it.
   */
  send(messages: Messages, options?: SendOptions): void;
  /**
   * The milliseconds for which this node has run. Count idleness by it: it ignores a clock that is set, stands still
   * while the node is stopped, and is saved with the state, so its times may go into snapshots. Ask it from `restore`
   * on, not while the node is created. It may be passed around unbound, as to a `DeadlineTimer`.
   */
  readonly runningTime: () => number;
  /** Says who is reading a message, for the form's list of fields. */
  noteFields(topic: string, finder: FieldFinder): void;
  /** Reports an error that is not one input message's, through Catch and the status. It waits as `send` does. */
  fail(error: unknown, msg: NodeMessage): void;
}

export interface Behaviour {
  /** What it throws reaches Catch. The message is done when it returns, unless it took a hold. */
  readonly input: InputHandler;
  readonly inspector: Inspector;
  /** For a node that keeps state. */
  readonly restorer?: Restorer;
  status(): NodeStatus;
  /** What it has made of the settings that were left to it, for its form. */
  chosen?(topic: string): Chosen;
  /** In characters, for a node whose status needs more than the usual room. */
  readonly longestStatus?: number;
  /** Called once the state is back, before the first message. */
  start?(): void;
  /** Stops timers and releases holds; messages still held then fail. The state is saved afterwards. */
  close?(): void;
}

/** What it throws is shown on deploy as a bad config. */
export type Create = (host: Host, config: Config) => Behaviour;
