import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { assertSameChannels, placeForSearch } from '../../find/find';
import type { Hit } from '../../find/hit';
import { assemble, naming } from '../../input/fields/samples';
import type { SpaceSettings } from '../../options/algorithm-settings';
import { lengthOf, type Sequence, type State } from '../../sequence/sequence';
import type { Space } from '../../sequence/space';
import { assertUsable, metricFor } from '../../sequence/usable';
import type { Steps } from '../segment/feed';
import type { Reading } from '../segment/segment';
import { parseStored } from '../snapshot';
import { LiveSearch } from './live-search';
import { ofDimension, type Pattern, usualMaxDistance } from './pattern';
import { type Channels, packedReadings, readingNumber, RecentReadings } from './recent-readings';

/** A millisecond or two of work. */
const VALUES_A_STEP = 200_000;
/** Times that go back by more are another log, or a clock that was set. Less is a late reading. */
const LATENESS_MS = 60_000;
/** While the signal rests, a warping can wait in one of the pattern's pauses, and hold a hit back for this long. */
const [PATTERNS_IN_LONGEST_HIT, LEAST_LONGEST_HIT] = [2, 250];

export interface StreamSettings {
  readonly maxDistance?: number;
  readonly longestHit?: number;
}

export interface LiveHit extends Hit {
  readonly pattern: Pattern;
  readonly sequence: Sequence;
  readonly maxDistance: number;
}

interface Searcher {
  readonly pattern: Pattern;
  /** The pattern's, with the metric that the readings' fields call for. */
  readonly settings: SpaceSettings;
  readonly space: Space;
  readonly search: LiveSearch;
}

const packedStream = v.pipe(
  v.object({ readings: packedReadings, from: v.array(readingNumber) }),
  v.check(({ readings: { first, times }, from }) =>
    from.every((index) => index >= first && index <= first + times.length),
  ),
);

const longestHitOf = ({ sequence }: Pattern, { longestHit }: StreamSettings): number =>
  longestHit ?? Math.max(PATTERNS_IN_LONGEST_HIT * lengthOf(sequence), LEAST_LONGEST_HIT);

/** The most that the search of one stream holds: its columns, and the readings of two longest hits. */
export function streamBytes(patterns: readonly Pattern[], settings: StreamSettings): number {
  const readings = Math.max(
    ...patterns.map((pattern) => 2 * longestHitOf(pattern, settings) * (pattern.sequence.dimension + 1)),
  );
  return (
    Float64Array.BYTES_PER_ELEMENT * patterns.reduce((total, { sequence }) => total + 2 * lengthOf(sequence), readings)
  );
}

function assertUnscaled(patterns: readonly Pattern[]): void {
  if (patterns.some(({ settings }) => settings.normalize !== 'none')) {
    throw new InputError(
      'A live stream cannot be normalized. Set normalize to "none", also where the template is learned, or send a whole recording.',
    );
  }
}

/** One stream, searched for one or more patterns. All that it needs to go on is its recent readings. */
export class SearchedStream {
  private searchers: Searcher[] = [];
  /** Where each search is to begin, while there is none. */
  private from: number[] = [];

  constructor(
    private readonly settings: StreamSettings,
    private readings = new RecentReadings(),
  ) {}

  static unpack(settings: StreamSettings, data: unknown): SearchedStream {
    const { readings, from } = parseStored(packedStream, data);
    const stream = new SearchedStream(settings, RecentReadings.unpack(readings));
    stream.from = from;
    return stream;
  }

  get holdsReadings(): boolean {
    return this.readings.end > this.readings.first;
  }

  /** The stretch that came nearest to being a hit since the last one. */
  get nearestMiss(): { distance: number; maxDistance: number } | undefined {
    const misses = this.searchers.map(({ search }) => ({
      distance: search.nearest,
      maxDistance: search.settings.maxDistance,
    }));
    return misses.filter(({ distance }) => distance < Infinity).sort((a, b) => a.distance - b.distance)[0];
  }

  /** Looks for these patterns from now on, and in the readings that are kept. If it throws, nothing has changed. */
  seek(patterns: readonly Pattern[], { dimension, fields }: Channels = this.readings.channels): void {
    const { readings } = this;
    const sample = { values: new Float64Array(dimension), dimension, ...naming(fields) };
    const needs = dimension === readings.channels.dimension ? this.needsFrom() : [readings.end];
    assertUnscaled(patterns);
    this.searchers = ofDimension(patterns, dimension).map((pattern, index, { length }) => {
      const { space, series } = placeForSearch(pattern.sequence, sample, pattern.settings);
      const maxDistance = this.settings.maxDistance ?? usualMaxDistance(space, series[0], pattern);
      // With another number of patterns, to begin earlier could send a hit twice.
      const from = needs.length === length ? needs[index] : Math.max(readings.first, ...needs);
      const search = new LiveSearch(
        space,
        series[0],
        { maxDistance, longest: longestHitOf(pattern, this.settings) },
        from,
      );
      const metric = metricFor(sample.geographic ? sample : pattern.sequence, pattern.settings);
      return { pattern, settings: { ...pattern.settings, metric }, space, search };
    });
    readings.forgetBefore(Math.min(...this.needsFrom()));
  }

  /** The reading must have all its values. */
  add(reading: Reading, now: number): void {
    const { readings } = this;
    const sequence = assemble({ cells: reading.values, dimension: reading.values.length });
    for (const { pattern, settings } of this.searchers) {
      assertSameChannels(pattern.sequence, sequence);
      assertUsable(sequence, settings);
    }
    const time = Number.isNaN(reading.time) ? now : reading.time;
    const last = readings.lastTime ?? time;
    const isAnotherLog = time < last - LATENESS_MS;
    if (isAnotherLog) readings.cut();
    readings.push(reading.values, isAnotherLog ? time : Math.max(time, last), reading);
  }

  /** No more readings belong with those so far, so what is the best now stays so. */
  cut(): void {
    this.readings.cut();
  }

  /** Searches the readings that were added. */
  *catchUp(onHit: (hit: LiveHit) => void): Steps {
    const { readings } = this;
    for (const { pattern, space, search } of this.searchers) {
      const point = new Float64Array(space.dimension);
      const pointAt = (index: number): Float64Array => {
        for (let channel = 0; channel < point.length; channel++)
          point[channel] = codeOf(space, readings.cellAt(index, channel));
        return point;
      };
      const { maxDistance } = search.settings;
      const tell = (hit: Hit): void =>
        onHit({ ...hit, pattern, maxDistance, sequence: readings.sequenceOf(hit.start, hit.end) });
      for (let work = 0; search.step(readings, pointAt, tell);) {
        if ((work += pattern.sequence.values.length) < VALUES_A_STEP) continue;
        work = 0;
        yield;
      }
    }
    if (this.searchers.length > 0) readings.forgetBefore(Math.min(...this.needsFrom()));
  }

  pack(): object {
    return { readings: this.readings.pack(), from: this.needsFrom() };
  }

  private needsFrom(): number[] {
    return this.searchers.length > 0 ? this.searchers.map(({ search }) => search.needsFrom) : this.from;
  }
}

/** A state that the pattern lacks gets a code that equals no other. */
function codeOf({ states }: Space, cell: State): number {
  if (states) return states.indexOf(cell);
  return typeof cell === 'number' ? cell : NaN;
}
