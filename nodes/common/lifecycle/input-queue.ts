import type { NodeMessage } from 'node-red';
import { asError } from '../../../src/base/errors';
import { Pacer } from '../../../src/engine/pacer';

/** Calling it again does nothing. */
export type Release = (error?: unknown) => void;
/** Keeps the message open after the handler has returned, until every hold on it is released. */
export type Hold = () => Release;
export type InputHandler = (msg: NodeMessage, hold: Hold) => void;

type Done = (error?: Error) => void;

/**
 * Hands a node its messages in order, a burst spread over turns of the event loop, and calls `done` exactly once for
 * each: with what the handler threw or a release was given, if anything.
 */
export class Inputs {
  private readonly pacer = new Pacer();
  /** What outlasts its handler. Passing every message through a set would keep it from being collected young. */
  private readonly open = new Set<Done>();
  private handling = 0;
  /** Messages that came while the node's state was being read. */
  private readonly early: [NodeMessage, Done][] = [];
  private handler?: InputHandler;

  /** `report` hears how each message's handler ended, and of every later error. `log` gets what Catch cannot. */
  constructor(
    private readonly report: (error?: Error) => void,
    private readonly log: (error: Error) => void,
  ) {}

  /** How many messages are held, counting the one being handled. */
  get held(): number {
    return this.open.size + this.handling;
  }

  receive(msg: NodeMessage, done: Done): void {
    const { handler } = this;
    if (handler) this.pacer.run(() => this.handle(handler, msg, done));
    else this.early.push([msg, done]);
  }

  handleWith(handler: InputHandler): void {
    this.handler = handler;
    for (const [msg, done] of this.early.splice(0)) this.receive(msg, done);
  }

  drain(): void {
    this.pacer.drain();
  }

  /** Fails the messages that are still held, and all that come. */
  close(error: Error): void {
    this.handleWith(() => {
      throw error;
    });
    for (const finish of this.open) finish(error);
  }

  private handle(handler: InputHandler, msg: NodeMessage, done: Done): void {
    let holds = 0;
    let failure: Error | undefined;
    let isFinished = false;
    const finish: Done = (error) => {
      if (isFinished) return;
      isFinished = true;
      this.open.delete(finish);
      this.tell(done, error);
    };
    const hold: Hold = () => {
      let released = false;
      holds++;
      return (error) => {
        if (released) return;
        released = true;
        if (error !== undefined) {
          failure ??= asError(error);
          this.report(failure);
        }
        // An error is not kept waiting for the message's other holds.
        if (--holds === 0 || failure) finish(failure);
      };
    };
    this.handling++;
    const release = hold();
    try {
      handler(msg, hold);
      if (!failure) this.report();
      release();
    } catch (error) {
      release(asError(error));
    } finally {
      this.handling--;
      if (!isFinished) this.open.add(finish);
    }
  }

  private tell(done: Done, error?: Error): void {
    try {
      done(error);
    } catch (thrown) {
      // Catch and Complete nodes get a copy of the message, and copying one that is nested too deep throws.
      this.log(error ?? asError(thrown));
    }
  }
}
