import type { SegmentSettings } from '../../src/stream/segment/segment-settings';
import { Source } from '../../src/stream/segment/source';

/** What reads each topic's rows. One that is let go finds its fields again in the next reading. */
export class Sources {
  private readonly byTopic = new Map<string, Source>();

  constructor(
    private readonly settings: SegmentSettings,
    private readonly most: number,
  ) {}

  topics(): string[] {
    return [...this.byTopic.keys()];
  }

  find(topic: string): Source | undefined {
    return this.byTopic.get(topic);
  }

  of(topic: string): Source {
    const known = this.byTopic.get(topic);
    if (known) return known;
    const [oldest] = this.byTopic.keys();
    if (this.byTopic.size >= this.most) this.byTopic.delete(oldest);
    const source = new Source(this.settings, () => Date.now());
    this.byTopic.set(topic, source);
    return source;
  }

  forget(topic: string): void {
    this.byTopic.delete(topic);
  }
}
