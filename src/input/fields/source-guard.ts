import { describeValue, InputError } from '../../base/errors';
import { isMissing } from '../cells/kinds';
import { LabelTrail, type Sighting } from '../devices/label-trail';
import { TwinRows } from '../devices/twin-rows';
import { cellOf } from './columns';
import type { Label } from './source-labels';

/** Holds rows to the first source among them. */
export class SourceGuard {
  /** How often rows that were let through turned out to be of several sources. */
  mixUps = 0;
  /** How often it went on to another source, before which the stream is to be cut. */
  handovers = 0;
  private readonly owners = new Map<string, string>();
  private readonly doubts = new Map<string, { twins: TwinRows; trail?: LabelTrail }>();

  constructor(private readonly advice: (field: string) => string) {}

  forget(): void {
    this.owners.clear();
    this.doubts.clear();
  }

  check(row: unknown, labels: readonly Label[], sighting: Sighting): void {
    for (const label of labels) {
      const cell = cellOf(row, label);
      if (typeof cell === 'object' || cell === undefined) continue;
      const source = String(cell);
      const known = this.owners.get(label.name);
      if (source === known || isMissing(cell)) continue;
      const owner = known ?? this.ownerAfter(source, label, sighting);
      if (owner === undefined || owner === source) continue;
      throw new InputError(
        `The readings mix the sources ${describeValue(owner)} and ${describeValue(source)} ` +
          `(field ${describeValue(label.name)}). ${this.advice(label.name)}`,
        { code: 'mixed' },
      );
    }
  }

  private ownerAfter(source: string, { name, doubt }: Label, sighting: Sighting): string | undefined {
    if (!doubt) return this.owners.set(name, source).get(name);
    let seen = this.doubts.get(name);
    if (!seen)
      this.doubts.set(name, (seen = { twins: new TwinRows(), trail: doubt.habits && new LabelTrail(doubt.habits) }));
    const { twins, trail } = seen;
    const twin = trail?.owner === undefined ? twins.see(sighting.stamp, source) : undefined;
    const turn = twin === undefined ? trail?.see(source, sighting) : 'mixed';
    if (twin !== undefined) this.owners.set(name, twin);
    if (turn === 'mixed') this.mixUps++;
    if (turn === 'next') this.handovers++;
    return twin ?? trail?.owner;
  }
}
