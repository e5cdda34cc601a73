import * as v from 'valibot';
import type { Limits } from '../options/engine';
import { loadTemplates } from '../template/load';
import { ENOUGH_SEQUENCES, type Template } from '../template/template';
import { assertBufferedBytes, assertGroups } from './limits';
import { parseStored, type SnapshotWriter } from './snapshot';

export const TEMPLATE_STORE_VERSION = 1;
const NAME_PREFIX = 'templates ';

/** A template, with its topic and its place among that topic's templates. */
export interface StoredTemplate {
  readonly topic: string;
  readonly index: number;
  readonly template: Template;
}

/** Whether templates that are all still learning, as from a flush of two cycles, would replace better ones. */
export function wouldUnlearn(known: readonly Template[], offered: readonly Template[]): boolean {
  return offered.every(({ learning }) => learning) && known.some(({ count }) => count >= ENOUGH_SEQUENCES);
}

/** Each topic's stored templates. */
export class TemplateStore {
  private readonly byTopic = new Map<string, { stored: StoredTemplate[]; bytes: number }>();
  private everything?: StoredTemplate[];
  private bytes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly state: SnapshotWriter,
  ) {}

  topics(): string[] {
    return [...this.byTopic.keys()];
  }

  of(topic: string): readonly StoredTemplate[] {
    return this.byTopic.get(topic)?.stored ?? [];
  }

  templatesOf(topic: string): Template[] {
    return this.of(topic).map(({ template }) => template);
  }

  all(): readonly StoredTemplate[] {
    return (this.everything ??= [...this.byTopic.values()].flatMap(({ stored }) => stored));
  }

  /** Replaces the topic's templates, or throws and keeps them. */
  store(topic: string, templates: Template[]): void {
    const present = this.byTopic.get(topic);
    const bytes = JSON.stringify(templates).length;
    if (!present) assertGroups(this.byTopic.size + 1, this.limits);
    assertBufferedBytes(this.bytes - (present?.bytes ?? 0) + bytes, this.limits);
    this.place(topic, templates, bytes);
    this.state.put(NAME_PREFIX + topic, () => templates);
  }

  remove(topic: string): void {
    this.bytes -= this.byTopic.get(topic)?.bytes ?? 0;
    this.byTopic.delete(topic);
    this.everything = undefined;
    this.state.remove(NAME_PREFIX + topic);
  }

  restore(name: string, data: unknown): void {
    parseStored(v.object({ name: v.pipe(v.string(), v.startsWith(NAME_PREFIX)) }), { name });
    const templates = loadTemplates(data);
    this.place(name.slice(NAME_PREFIX.length), templates, JSON.stringify(templates).length);
  }

  private place(topic: string, templates: Template[], bytes: number): void {
    this.bytes += bytes - (this.byTopic.get(topic)?.bytes ?? 0);
    this.byTopic.set(topic, { stored: templates.map((template, index) => ({ topic, index, template })), bytes });
    this.everything = undefined;
  }
}
