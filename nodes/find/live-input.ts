import type { NodeMessage } from 'node-red';
import { isList } from '../../src/input/cells/kinds';
import { textIn } from '../../src/input/text/text';
import { isRecentEpoch } from '../../src/input/time/epochs';
import type { StreamSettings } from '../../src/stream/find/searched-stream';
import type { Steps } from '../../src/stream/segment/feed';
import { rowsIn } from '../../src/stream/segment/payload-rows';
import type { SegmentSettings } from '../../src/stream/segment/segment-settings';
import type { Host } from '../common/lifecycle/behaviour';
import { DeadlineTimer } from '../common/lifecycle/deadline-timer';
import type { Hold } from '../common/lifecycle/input-queue';
import { Backlog } from '../common/readings/backlog';
import { ReadingFeeder } from '../common/readings/reading-feeder';
import type { HitSender } from './hit-sender';
import { LiveTopics } from './live-topics';
import type { PatternsOf } from './patterns';

/** Text that is longer is no single reading, and is not parsed twice to find that out. */
const LONGEST_READING = 65_536;
const USUAL_CHANNELS = 3;

/** Takes single readings and commands to the live streams, in order, and never for long at a time. */
export class LiveInput {
  readonly topics: LiveTopics;
  private readonly feeder: ReadingFeeder;
  private readonly backlog = new Backlog(() => this.host.refreshStatus());
  private readonly timer: DeadlineTimer;

  /** `patternsNow` gives the patterns for work that no message asked for. */
  constructor(
    private readonly host: Host,
    private readonly settings: SegmentSettings & StreamSettings,
    sender: HitSender,
    private readonly patternsNow: (then: (patternsOf: PatternsOf) => void) => void,
  ) {
    this.topics = new LiveTopics(host, settings, sender);
    this.feeder = new ReadingFeeder(host, settings, this.topics);
    this.timer = new DeadlineTimer(() => {
      this.command((topics) => topics.expire());
      return Infinity;
    }, host.runningTime);
  }

  /** Whether the payload is one reading. A short list is if it has the pattern's channels, perhaps after a time. */
  isOneReading(data: unknown, timed: boolean, dimensions: readonly number[]): boolean {
    if (typeof data === 'number' || data === undefined) return true;
    if ((textIn(data)?.length ?? 0) > LONGEST_READING || (Array.isArray(data) && data.length > LONGEST_READING))
      return false;
    const { many, rows } = rowsIn(data, { ...this.settings, input: 'reading' }, timed);
    if (many || !isList(rows[0])) return !many;
    const [list] = rows as [ArrayLike<unknown>];
    // Before there is a pattern, there is no telling.
    if (dimensions.length === 0) return list.length <= USUAL_CHANNELS;
    return dimensions.includes(list.length - Number(isRecentEpoch(Number(list[0]))));
  }

  take(msg: NodeMessage, hold: Hold, patternsOf: PatternsOf): void {
    if (!this.backlog.isEmpty) this.host.assertMessageRoom();
    const steps = this.searching(this.feeder.take(msg), patternsOf);
    if (!this.backlog.isEmpty || !steps.next().done) this.backlog.add(steps, hold());
  }

  /** For the sidebar and the timer. It waits its turn behind the readings. */
  command(act: (topics: LiveTopics) => void): void {
    const { topics, host } = this;
    this.patternsNow((patternsOf) => {
      const acting = (function* (): Steps {
        yield act(topics);
      })();
      this.backlog.add(this.searching(acting, patternsOf), (error) => {
        if (error) host.fail(error, {});
        this.start();
      });
    });
  }

  start(): void {
    this.timer.setFor(this.topics.dueOf());
  }

  close(): void {
    this.timer.stop();
    this.backlog.drain();
  }

  /** Searches what each step has added before it takes the next, so that few readings ever wait. */
  private *searching(adding: Steps, patternsOf: PatternsOf): Steps {
    const { topics } = this;
    topics.patternsOf = patternsOf;
    try {
      while (!adding.next().done) {
        yield* topics.catchUp();
        yield;
      }
    } finally {
      yield* topics.catchUp();
      if (topics.latest) this.timer.setFor(topics.dueOf(topics.latest.name));
    }
  }
}
