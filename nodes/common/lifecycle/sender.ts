import type { NodeMessage } from 'node-red';
import { asError } from '../../../src/base/errors';
import { assertBufferedBytes, assertWaitingJobs } from '../../../src/stream/limits';
import type { SnapshotWriter } from '../../../src/stream/snapshot';
import type { Restorer } from '../state/state-store';
import type { Host, SendOptions } from './behaviour';
import { afterDeploys, deployPhase } from './deploys';
import { type Outgoing, OUTGOING_VERSION, packOutgoing, serializeMessages, unpackOutgoing } from './outgoing';
import { byOutput, hasStoppedListening, type Messages, recipientsOf } from './wiring';

type Surroundings = Pick<Host, 'RED' | 'node' | 'limits' | 'closing' | 'assertMessageRoom'>;

/**
 * Sends a node's messages and errors, each once and in order. They wait out the whole of a deploy, since the node that
 * is missing may be any number of wires away.
 */
export class Sender implements Restorer {
  readonly version = OUTGOING_VERSION;
  /** By number. */
  private readonly waiting: { outgoing: Outgoing; isSaved: boolean }[] = [];
  private bytes = 0;
  private nextNumber = 0;
  private state?: SnapshotWriter;

  constructor(private readonly host: Surroundings) {}

  /** How many of those that wait would be lost with the node. */
  get unsaved(): number {
    return this.waiting.filter(({ outgoing, isSaved }) => !isSaved && !outgoing.perishable).length;
  }

  restore(name: string, data: unknown): void {
    const outgoing = unpackOutgoing(data);
    if (name !== String(outgoing.number)) throw new Error('Its name is not valid.');
    this.insert(outgoing, true);
    this.nextNumber = Math.max(this.nextNumber, outgoing.number + 1);
  }

  /** What waits is saved in `state`, if the node keeps any. */
  start(state?: SnapshotWriter): void {
    this.state = state;
    afterDeploys(() => this.resume(), this.host.closing);
    this.resume();
  }

  send(messages: Messages, { perishable }: SendOptions = {}): void {
    this.take({ number: this.nextNumber++, outputs: byOutput(messages), perishable });
  }

  report(error: Error, msg: NodeMessage): void {
    this.take({ number: this.nextNumber++, outputs: [[msg]], error });
  }

  private take(outgoing: Outgoing): void {
    if (this.waiting.length === 0 && this.canDeliver(outgoing)) this.deliver(outgoing);
    else this.hold(outgoing);
  }

  private canDeliver({ outputs, error }: Outgoing): boolean {
    const { RED, node, closing } = this.host;
    if (closing.aborted || deployPhase() === 'deploying') return false;
    if (deployPhase() === 'running' || error) return true;
    return recipientsOf(node, outputs).every(({ id }) => RED.nodes.getNode(id));
  }

  private hold(outgoing: Outgoing): void {
    const { limits, node } = this.host;
    const messages = serializeMessages(outgoing);
    try {
      this.host.assertMessageRoom(this.waiting.length + 1);
      assertWaitingJobs(this.waiting.length + 1, limits);
      assertBufferedBytes(this.bytes + (messages?.length ?? 0), limits);
    } catch (full) {
      if (outgoing.perishable) return;
      for (const msg of new Set(outgoing.outputs.flat())) this.guard(() => node.error(outgoing.error ?? full, msg));
      return;
    }
    this.bytes += messages?.length ?? 0;
    const state = outgoing.perishable ? undefined : this.state;
    if (messages) state?.put(String(outgoing.number), () => packOutgoing(outgoing, messages));
    this.insert(outgoing, Boolean(messages && state));
  }

  private insert(outgoing: Outgoing, isSaved: boolean): void {
    const at = this.waiting.findLastIndex((other) => other.outgoing.number < outgoing.number) + 1;
    this.waiting.splice(at, 0, { outgoing, isSaved });
  }

  private resume(): void {
    if (!this.waiting.every(({ outgoing }) => this.canDeliver(outgoing))) return;
    this.bytes = 0;
    for (const { outgoing } of this.waiting.splice(0)) {
      this.state?.remove(String(outgoing.number));
      this.guard(() => this.deliver(outgoing));
    }
  }

  private deliver(outgoing: Outgoing): void {
    const { RED, node } = this.host;
    const { outputs, error, onlyTo } = outgoing;
    if (error) return this.guard(() => node.error(error, outputs[0][0]));
    if (!onlyTo) {
      this.watchWires(outgoing);
      return node.send(outputs.map((messages) => (messages.length > 1 ? messages : (messages[0] ?? null))));
    }
    for (const { port, id } of recipientsOf(node, outputs)) {
      if (!onlyTo.some((missed) => missed.port === port && missed.id === id)) continue;
      for (const msg of outputs[port]) RED.nodes.getNode(id)?.receive(RED.util.cloneMessage(msg));
    }
  }

  /** A message is on its wire for a turn of the event loop. This looks, just before it arrives, who is still there. */
  private watchWires(outgoing: Outgoing): void {
    const { RED, node } = this.host;
    if ((RED.settings as { runtimeSyncDelivery?: boolean }).runtimeSyncDelivery) return;
    const recipients = recipientsOf(node, outgoing.outputs);
    const nodes = recipients.map(({ id }) => RED.nodes.getNode(id));
    setImmediate(() => {
      if (deployPhase() === 'running') return;
      const onlyTo = recipients.filter((_, at) => nodes[at] && hasStoppedListening(RED, nodes[at]));
      if (onlyTo.length === 0) return;
      this.guard(() => {
        const outputs = outgoing.outputs.map((messages) => messages.map((msg) => RED.util.cloneMessage(msg)));
        this.hold({ ...outgoing, outputs, onlyTo: onlyTo.length < recipients.length ? onlyTo : undefined });
      });
    });
  }

  /** Copying a message that is nested too deep throws, and here no caller is left to catch that. */
  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.host.node.error(asError(error));
    }
  }
}
