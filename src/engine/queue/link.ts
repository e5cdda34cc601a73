import { randomUUID } from 'node:crypto';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { connect, type RedisAccess, withoutRepeats } from './connection';
import { loadPeers } from './peers';
import { cancelChannel, type Reply, replyChannel } from './protocol';

/** Nothing here reads BullMQ's events, so few are kept. */
const KEPT_EVENTS = 100;

export interface LinkListener {
  /** `online` or `hasDropped` has changed. */
  onChange(): void;
  onReply(reply: Reply): void;
  onTrouble(cause: string): void;
}

/** An engine's two connections to Redis: one for commands, and one on which the workers' replies come. */
export class RedisLink {
  readonly id = randomUUID();
  readonly replyTo: string;
  /** A connection has failed or ended at some time. */
  hasDropped = false;
  private readonly peers = loadPeers();
  private readonly commands: Redis;
  private readonly replies: Redis;
  private readonly onError;
  private subscribed = false;
  private queue?: Queue;

  constructor(
    private readonly queueName: string,
    access: RedisAccess,
    private readonly listener: LinkListener,
  ) {
    this.replyTo = replyChannel(queueName, this.id);
    this.onError = withoutRepeats((cause) => listener.onTrouble(cause));
    this.commands = connect(this.peers, access, this.onError);
    this.replies = connect(this.peers, access, this.onError);
    this.commands.once('close', () => {
      this.hasDropped = true;
      listener.onChange();
    });
    this.commands.on('ready', () => this.update()).on('close', () => this.update());
    this.replies.on('ready', () => {
      this.replies.subscribe(this.replyTo).then(() => this.setSubscribed(true), this.onError);
    });
    this.replies.on('close', () => this.setSubscribed(false));
    this.replies.on('message', (_channel: string, text: string) => {
      try {
        listener.onReply(JSON.parse(text) as Reply);
      } catch (error) {
        this.onError(error as Error);
      }
    });
  }

  get online(): boolean {
    return this.queue !== undefined;
  }

  /**
   * Throws if Redis refuses the job, as when it is full, but not if the job is lost with the connection.
   * Adding an id that is already there does nothing.
   */
  async add(id: string, name: string, data: object): Promise<void> {
    const { queue } = this;
    try {
      await queue?.add(name, data, { jobId: id, removeOnComplete: true, removeOnFail: true });
    } catch (error) {
      if (queue === this.queue && this.commands.status === 'ready' && this.commands.stream.writable) throw error;
    }
  }

  async has(id: string): Promise<boolean> {
    return this.queue !== undefined && (await this.commands.exists(this.queue.toKey(id))) > 0;
  }

  /** BullMQ removes a waiting job, but leaves one that has started to its worker. */
  async cancel(id: string): Promise<void> {
    if ((await this.queue?.remove(id)) === 0) await this.commands.publish(this.cancelChannel(), id);
  }

  async countWorkers(): Promise<number> {
    const [, count] = (await this.commands.pubsub('NUMSUB', this.cancelChannel())) as [string, number];
    return Number(count);
  }

  close(): void {
    this.setSubscribed(false);
    this.commands.disconnect();
    this.replies.disconnect();
  }

  private cancelChannel(): string {
    return cancelChannel(this.queueName, this.commands.options.db);
  }

  private setSubscribed(subscribed: boolean): void {
    this.subscribed = subscribed;
    this.update();
  }

  private update(): void {
    const online = this.subscribed && this.commands.status === 'ready';
    if (online === this.online) return;
    this.queue?.close().catch(this.onError);
    // A Queue whose connection drops while it starts up never recovers, so each spell online has its own.
    const options = { connection: this.commands, streams: { events: { maxLen: KEPT_EVENTS } } };
    this.queue = online ? new this.peers.bullmq.Queue(this.queueName, options).on('error', this.onError) : undefined;
    if (online) this.onError.forget();
    this.listener.onChange();
  }
}
