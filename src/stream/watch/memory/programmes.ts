import * as v from 'valibot';
import { ENOUGH_SEQUENCES, type Template } from '../../../template/template';
import { finiteNumber, parseStored, type SnapshotWriter } from '../../snapshot';
import { natural } from './cycle';
import {
  packedProgramme,
  type PackedProgramme,
  type Programme,
  type Summary,
  summaryOf,
  unpackProgramme,
} from './packed-programme';

export const PROGRAMMES_PREFIX = 'programmes ';

export type { Programme };

/** What a topic knows of its programmes, as plain JSON. It is replaced, never changed, so an old one can be put back. */
export interface Knowledge {
  readonly learned: readonly PackedProgramme[];
  /** Each stands in until enough cycles of its own have been seen. */
  readonly imported: readonly PackedProgramme[];
  /** Each programme as it was first learned, to tell drift by. */
  readonly first: readonly PackedProgramme[];
  readonly names: Readonly<Record<number, string>>;
  /** A programme that the user merged into another keeps its template, and goes by the other's id. */
  readonly merged: Readonly<Record<number, number>>;
  /** How many cycles were learned from, odd ones included. */
  readonly cycles: number;
}

const storedKnowledge = v.object({
  ...v.entriesFromList(['learned', 'imported', 'first'], v.array(packedProgramme)),
  names: v.record(v.string(), v.string()),
  merged: v.record(v.string(), natural),
  cycles: finiteNumber,
});

export class Programmes {
  knowledge: Knowledge = { learned: [], imported: [], first: [], names: {}, merged: {}, cycles: 0 };
  /** Those that cycles are judged by. */
  current: readonly PackedProgramme[] = [];
  private summarised?: readonly Summary[];

  constructor(
    private readonly topic: string,
    private readonly writer: SnapshotWriter,
  ) {}

  /** The same, unpacked anew for each call. */
  get templates(): Programme[] {
    return this.current.map(unpackProgramme);
  }

  get summaries(): readonly Summary[] {
    return (this.summarised ??= this.templates.map(summaryOf));
  }

  /** How many cycles the templates come from. */
  get learnedFrom(): number {
    const counted = this.current.reduce((total, { count }) => total + count, 0);
    return counted > 0 ? Math.max(counted, this.knowledge.cycles) : 0;
  }

  /** The lowest id that stands for nothing lasting, so that a programme which came and went leaves no gap. */
  freeId(alsoTaken: readonly number[]): number {
    const { first, imported, names, merged } = this.knowledge;
    const known = [...Object.keys(names), ...Object.entries(merged).flat()].map(Number);
    const taken = new Set([...alsoTaken, ...known, ...[...first, ...imported].map(({ id }) => id)]);
    return Array.from({ length: taken.size + 1 }, (_, at) => at + 1).find((id) => !taken.has(id)) as number;
  }

  /** The id that the user knows it by. */
  shownId(id: number): number {
    return this.knowledge.merged[id] ?? id;
  }

  nameOf(id: number): string {
    const shown = this.shownId(id);
    const isRoute = this.summaries[0]?.kind === 'route';
    return this.knowledge.names[shown] ?? `${isRoute ? 'Route' : 'Programme'} ${shown}`;
  }

  /** Copies, with their names. */
  exported(): Template[] {
    return this.templates.map((template) => ({ ...template, name: this.nameOf(template.id) }));
  }

  change(changes: Partial<Knowledge>): void {
    this.set({ ...this.knowledge, ...changes });
    this.writer.put(PROGRAMMES_PREFIX + this.topic, () => this.knowledge);
  }

  forget(): void {
    this.writer.remove(PROGRAMMES_PREFIX + this.topic);
  }

  restore(data: unknown): void {
    this.set(parseStored(storedKnowledge, data));
  }

  private set(knowledge: Knowledge): void {
    const { learned, imported } = knowledge;
    const isOutgrown = ({ id }: PackedProgramme): boolean =>
      learned.some((own) => own.id === id && own.count >= 2 * ENOUGH_SEQUENCES);
    const standing = imported.filter((template) => !isOutgrown(template));
    this.knowledge = { ...knowledge, imported: standing };
    this.summarised = undefined;
    this.current = [...learned.filter(({ id }) => !standing.some((other) => other.id === id)), ...standing];
  }
}
