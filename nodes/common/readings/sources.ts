import type { SegmentSettings } from '../../../src/stream/segment/segment-settings';
import { Source } from '../../../src/stream/segment/source';

/** What reads each topic's rows. One that is let go finds its fields again in the next reading. */
export class Sources {
  private readonly byTopic = new Map<string, Source>();

  /** Past `most` topics, the oldest that is not `isInUse` is let go. */
  constructor(
    private readonly settings: SegmentSettings,
    private readonly most: number,
    private readonly isInUse: (topic: string) => boolean = () => false,
  ) {}

  topics(): string[] {
    return [...this.byTopic.keys()];
  }

  find(topic: string): Source | undefined {
    return this.byTopic.get(topic);
  }

  /** A topic starts afresh when it is to be read with other settings. */
  of(topic: string, settings = this.settings): Source {
    const known = this.byTopic.get(topic);
    if (known?.settings === settings) return known;
    if (!known && this.byTopic.size >= this.most) this.makeRoom();
    const source = new Source(settings, () => Date.now());
    this.byTopic.set(topic, source);
    return source;
  }

  forget(topic: string): void {
    this.byTopic.delete(topic);
  }

  private makeRoom(): void {
    for (const topic of this.byTopic.keys()) if (!this.isInUse(topic)) return this.forget(topic);
  }
}
