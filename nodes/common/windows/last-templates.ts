import type { SnapshotWriter } from '../../../src/stream/snapshot';
import { loadTemplates } from '../../../src/template/load';
import type { Template } from '../../../src/template/template';
import { LatestByTopic } from '../views/latest-by-topic';

const NAME_PREFIX = 'last templates ';
const BYTES_A_VALUE = { vertex: 300, example: 10 };

function bytesOfTemplate({ points, examples = [] }: Template): number {
  const shown = examples.reduce((total, example) => total + example.points.length, 0);
  return [points[0]].flat().length * (points.length * BYTES_A_VALUE.vertex + shown * BYTES_A_VALUE.example);
}

/** What each topic's last window gave, saved so that the sidebar can show and export it after a deploy or a restart. */
export class LastTemplates {
  private readonly byTopic = new LatestByTopic<readonly Template[]>((topic) => this.state.remove(NAME_PREFIX + topic));

  constructor(private readonly state: SnapshotWriter) {}

  topics(): string[] {
    return this.byTopic.topics();
  }

  of(topic: string): readonly Template[] {
    return this.byTopic.get(topic) ?? [];
  }

  set(topic: string, templates: readonly Template[]): void {
    this.place(topic, templates);
    this.state.put(NAME_PREFIX + topic, () => templates);
  }

  forget(topic: string): void {
    this.byTopic.delete(topic);
    this.state.remove(NAME_PREFIX + topic);
  }

  /** Returns whether the snapshot was its own. */
  restore(name: string, data: unknown): boolean {
    if (!name.startsWith(NAME_PREFIX)) return false;
    this.place(name.slice(NAME_PREFIX.length), loadTemplates(data));
    return true;
  }

  private place(topic: string, templates: readonly Template[]): void {
    const bytes = templates.reduce((total, template) => total + bytesOfTemplate(template), 0);
    this.byTopic.set(topic, templates, bytes);
  }
}
