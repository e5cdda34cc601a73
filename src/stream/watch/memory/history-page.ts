import * as v from 'valibot';
import { parseStored } from '../../snapshot';
import { type Cycle, storedCycle } from './cycle';
import { type Kind, kindOfShape } from './kinds';
import { packedJson, packJson, unpackJson } from '../../packed-json';

/** Enough to compress well, and few enough that a change writes little. */
const CYCLES_A_PAGE = 8;

export const pageNumberOf = (cycle: number): number => Math.floor(cycle / CYCLES_A_PAGE);

const storedPage = v.pipe(
  packedJson,
  v.array(storedCycle),
  v.nonEmpty(),
  v.checkItems(
    ({ cycle }, at, all) =>
      at === 0 || (cycle > all[at - 1].cycle && pageNumberOf(cycle) === pageNumberOf(all[0].cycle)),
  ),
);

/** Cycles with neighbouring numbers, compressed together. It is replaced, never changed. */
export class HistoryPage {
  readonly count: number;
  /** The number of its last cycle. */
  readonly latest: number;
  readonly latestKind: Kind;
  /** A machine needs its past only as a cycle ends, so the collector may have this back. */
  private unpacked?: WeakRef<readonly Cycle[]>;

  /** `cycles` are in order, and at least one. */
  constructor(
    cycles: readonly Cycle[],
    readonly packed: string = packJson(cycles),
  ) {
    this.count = cycles.length;
    const { cycle, shape } = cycles[cycles.length - 1];
    [this.latest, this.latestKind] = [cycle, kindOfShape(shape)];
  }

  /** Throws an InputError unless the data is a page's text. */
  static read(data: unknown): HistoryPage {
    return new HistoryPage(parseStored(storedPage, data), data as string);
  }

  get number(): number {
    return pageNumberOf(this.latest);
  }

  get cycles(): readonly Cycle[] {
    const known = this.unpacked?.deref();
    if (known) return known;
    const cycles = unpackJson(this.packed) as Cycle[];
    this.unpacked = new WeakRef(cycles);
    return cycles;
  }
}
