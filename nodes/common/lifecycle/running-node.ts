import type { Node, NodeAPI, NodeMessage } from 'node-red';
import { asError } from '../../../src/base/errors';
import type { Engine } from '../../../src/engine/engine';
import type { Limits } from '../../../src/options/engine';
import { stateOptions } from '../../../src/options/input';
import { resolveOptions } from '../../../src/options/option';
import { LimitError } from '../../../src/stream/limits';
import type { SnapshotWriter } from '../../../src/stream/snapshot';
import { chooseStorage } from '../state/choose-storage';
import { type SavedState, StateStore } from '../state/state-store';
import type { Warn } from '../state/storage';
import { type FieldFinder, type Findings, findings } from '../views/findings';
import { GuessNotice, LONGEST_NOTICE } from '../views/guess-notice';
import { inspectors } from '../views/inspector';
import type { Behaviour, Config, Create, Host, SendOptions } from './behaviour';
import { type EngineLease, leaseEngine } from './engine-lease';
import { errorStatus } from './error-status';
import { Inputs } from './input-queue';
import { Sender } from './sender';
import { type SizedStatus, StatusLine } from './status-line';
import type { Messages } from './wiring';

/** One deployed node, from reading its state to saving it. */
export class RunningNode implements Host {
  readonly engine: Engine;
  readonly limits: Limits;
  readonly state: SnapshotWriter;
  readonly runningTime = (): number => this.store.clock.now();
  readonly inputs = new Inputs(
    (error) => this.showError(error),
    (error) => this.node.error(error),
  );
  private readonly stopper = new AbortController();
  readonly closing = this.stopper.signal;
  private readonly store: StateStore;
  private readonly sender = new Sender(this);
  private readonly lease: EngineLease;
  private readonly behaviour: Behaviour;
  private readonly started: Promise<void>;
  private readonly notice: GuessNotice;
  private statusLine?: StatusLine;
  private error?: Error;
  private lastRead?: { topic: string; finder: FieldFinder };

  constructor(
    readonly RED: NodeAPI,
    readonly node: Node,
    { config, create, inherited }: { config: Config; create: Create; inherited?: SavedState },
  ) {
    const { store } = resolveOptions(stateOptions, config);
    const warn: Warn = (key, values) => node.warn(RED._(key, values));
    this.store = new StateStore(chooseStorage(RED, node, { store, earlier: inherited?.storage, warn }), warn);
    this.state = this.store.writerOf('node');
    this.notice = new GuessNotice(RED, () => this.refreshStatus());
    this.lease = leaseEngine(RED, config.engine, () => this.refreshStatus());
    ({ engine: this.engine, limits: this.limits } = this.lease);
    try {
      this.behaviour = create(this, config);
    } catch (error) {
      void this.lease.release();
      throw error;
    }
    this.started = this.start(inherited).catch((error: unknown) => {
      node.error(error);
      this.inputs.close(asError(error));
    });
  }

  assertMessageRoom(count = this.inputs.held): void {
    const limit = Number(this.RED.settings.nodeMessageBufferMaxLength);
    if (limit > 0 && count > limit) {
      throw new LimitError('nodeMessageBufferMaxLength', limit, `The node would hold ${count} messages`);
    }
  }

  refreshStatus(): void {
    this.statusLine?.refresh();
  }

  noteFields(topic: string, finder: FieldFinder): void {
    this.lastRead = { topic, finder };
  }

  fail(error: unknown, msg: NodeMessage): void {
    this.sender.report(asError(error), msg);
    this.showError(asError(error));
  }

  send(messages: Messages, options?: SendOptions): void {
    this.sender.send(messages, options);
  }

  /** `bequeath` gets the state for the node that takes this one's place. Without it, the state is erased. */
  async close(bequeath?: (state: SavedState) => void): Promise<void> {
    this.stopper.abort();
    await this.started;
    // Messages that were sent just before the flows stopped arrive in this turn of the event loop.
    await new Promise(setImmediate);
    this.inputs.drain();
    this.statusLine?.stop();
    this.notice.stop();
    inspectors.delete(this.node.id);
    findings.delete(this.node.id);
    this.behaviour.close?.();
    // The Catch nodes may have stopped already.
    const total = this.inputs.held + this.sender.unsaved;
    if (total > 0) this.node.warn(this.RED._('warning.cancelled', { total }));
    this.inputs.close(new Error(this.RED._('error.stopped')));
    const state = await this.store.close();
    if (bequeath) bequeath(state);
    else if (state.snapshots.size > 0) this.node.warn(this.RED._('warning.removed'));
    await Promise.all([bequeath ? this.store.save() : this.store.erase(), this.lease.release()]);
  }

  private async start(inherited?: SavedState): Promise<void> {
    const { behaviour } = this;
    // The nodes that get this one's messages, errors and status may be made after it.
    await new Promise(setImmediate);
    if (behaviour.restorer) await this.store.load({ node: behaviour.restorer, unsent: this.sender }, inherited);
    this.sender.start(behaviour.restorer && this.store.writerOf('unsent'));
    behaviour.start?.();
    inspectors.set(this.node.id, behaviour.inspector);
    findings.set(this.node.id, () => this.findings());
    this.statusLine = new StatusLine(this.node, () => this.status(), behaviour.longestStatus);
    this.refreshStatus();
    this.inputs.handleWith((msg, hold) => behaviour.input(msg, hold));
  }

  private showError(error?: Error): void {
    this.error = error;
    this.refreshStatus();
  }

  private status(): SizedStatus {
    if (this.error) return errorStatus(this.RED, this.error);
    const own = this.behaviour.status();
    const notice = own.fill === 'red' ? undefined : this.notice.statusFor(this.lastRead?.finder.guessed);
    return notice ? { ...notice, longest: LONGEST_NOTICE } : own;
  }

  private findings(): Findings {
    const { behaviour } = this;
    // After a restart, what was found before still holds.
    const topic = this.lastRead?.topic ?? behaviour.inspector.topics().at(0);
    const { availableFields: fields = [], guessed, guessedTime } = this.lastRead?.finder ?? {};
    const chosen = topic === undefined ? {} : behaviour.chosen?.(topic);
    return { topic, fields, chosen: { valueFields: guessed, timeField: guessedTime, ...chosen } };
  }
}
