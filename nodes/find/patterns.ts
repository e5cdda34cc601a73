import type { NodeMessage } from 'node-red';
import type { SpaceSettings } from '../../src/options/algorithm-settings';
import { type Pattern, patternsOfTemplates } from '../../src/stream/find/pattern';
import { assertSequenceSize } from '../../src/stream/limits';
import { TemplateStore } from '../../src/stream/template-store';
import { loadTemplates } from '../../src/template/load';
import type { Template } from '../../src/template/template';
import type { Config, Host } from '../common/lifecycle/behaviour';
import { type FindReference, type Reference, referenceFinder } from '../common/messages/reference';
import type { SequenceReader } from '../common/messages/sequence-reader';

/** What to search a topic for. The list is the same object for as long as the patterns stay, and may be empty. */
export type PatternsOf = (topic: string) => readonly Pattern[];

const NONE: readonly Pattern[] = [];

/** A pattern from a log in kW may be sought among readings in W. One that was learned from these very fields fits as it is. */
export function unitToReadIn(
  { template, sequence }: Pattern,
  fields: readonly string[] | undefined,
): string | undefined {
  if (!template) return sequence.unit;
  return template.fields && String(template.fields) !== String(fields) ? template.unit : undefined;
}

/** The node's patterns: those of its typed input or, where that gives none, the stored templates. */
export class Patterns {
  readonly store: TemplateStore;
  private readonly findGiven: FindReference;
  private readonly prepared = new WeakMap<object, readonly Pattern[]>();

  constructor(
    private readonly host: Host,
    config: Config,
    reader: SequenceReader,
    private readonly settings: SpaceSettings,
  ) {
    const asReference = { ...config, reference: config.pattern, referenceType: config.patternType };
    this.findGiven = referenceFinder(host, asReference, reader, settings);
    this.store = new TemplateStore(host.limits, host.state);
  }

  /** A pattern in the context, or in the message, takes a moment to get. */
  forMessage(msg: NodeMessage): PatternsOf | Promise<PatternsOf> {
    const given = this.findGiven(msg);
    return given instanceof Promise ? given.then((found) => this.lookupWith(found)) : this.lookupWith(given);
  }

  storeTemplates(topic: string, value: unknown): void {
    const templates = loadTemplates(value);
    const patterns = this.expand(templates);
    this.store.store(topic, templates);
    this.prepared.set(this.store.of(topic), patterns);
  }

  private lookupWith(given: Reference | undefined): PatternsOf {
    if (!given) return (topic) => this.storedFor(topic);
    const patterns = this.once(given, () =>
      'sequence' in given ? [{ sequence: given.sequence, settings: this.settings }] : this.expand(given.templates),
    );
    return () => patterns;
  }

  private storedFor(topic: string): readonly Pattern[] {
    const stored = this.store.of(topic).length > 0 ? this.store.of(topic) : this.store.of('');
    return stored.length === 0 ? NONE : this.once(stored, () => this.expand(stored.map(({ template }) => template)));
  }

  private expand(templates: readonly Template[]): Pattern[] {
    const patterns = patternsOfTemplates(templates, this.settings);
    for (const { sequence } of patterns) assertSequenceSize(sequence, this.host.limits);
    return patterns;
  }

  private once(key: object, prepare: () => readonly Pattern[]): readonly Pattern[] {
    const patterns = this.prepared.get(key) ?? prepare();
    this.prepared.set(key, patterns);
    return patterns;
  }
}
