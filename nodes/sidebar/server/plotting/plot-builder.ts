import type { Step } from '../../../../src/output/shape';
import { normalized } from '../../../../src/sequence/normalize';
import type { IndexRange, Sequence, State } from '../../../../src/sequence/sequence';
import type { Template } from '../../../../src/template/template';
import type { Axis, Line, Mark, Plot, PlottedPhase, Role, Span } from './drawing';
import { type Coordinates, evenSample, readChannel, thinned } from './thinning';

const MOST_POINTS = 400;
const MOST_BACKGROUND_POINTS = 120;
const LONGEST_STATE = 16;

const shortened = (state: string): string =>
  state.length > LONGEST_STATE ? `${state.slice(0, LONGEST_STATE)}…` : state;

export interface Frame {
  readonly axis: Axis;
  readonly channels: readonly string[];
  /** The one that is drawn. */
  readonly channel: number;
  /** Sequences are drawn as the template or simplification saw them. */
  readonly normalize: Template['options']['normalize'];
  readonly hasStates: boolean;
  readonly unit?: string;
}

export interface Band {
  readonly x: number[];
  readonly lows: number[];
  readonly highs: number[];
}

/** Gathers the thinned lines of one plot. */
export class PlotBuilder {
  private readonly lines: Line[] = [];
  private readonly spans: Span[] = [];
  private readonly marks: Mark[] = [];
  private readonly phasings: PlottedPhase[][] = [];
  private start?: number;
  private readonly states = new Map<string, number>();
  private firstLongitude?: number;
  readonly axis: Axis;
  readonly channel: number;

  constructor(private readonly frame: Frame) {
    this.axis = frame.axis;
    this.channel = frame.channel;
  }

  /** Where on the x axis a sequence's point lies. */
  placeOf({ times }: Sequence, index: number): number {
    if (!times || this.axis === 'samples') return index;
    return (times[index] - times[0]) / 1000;
  }

  addSequence(role: Role, sequence: Sequence, { cluster, range }: { cluster?: number; range?: IndexRange } = {}): void {
    if (this.axis === 'route') {
      const [latitudes, longitudes] = [0, 1].map((channel) => readChannel(sequence, channel, range).values);
      return this.addLine(role, { x: longitudes, y: latitudes }, cluster);
    }
    if (role === 'input' && this.axis === 'seconds') this.start = sequence.times?.[0];
    const { normalize } = this.frame;
    const { indices, values } = readChannel(sequence, this.channel, range);
    const y =
      normalize === 'none'
        ? values.map((value) => this.heightOf(sequence.states?.[value] ?? value))
        : Array.from(normalized({ values: Float64Array.from(values), dimension: 1 }, normalize));
    this.addLine(role, { x: indices.map((index) => this.placeOf(sequence, index)), y }, cluster);
  }

  /** `spreads` says for each step how far around it sequences usually lie. */
  addSteps(
    allSteps: readonly Step[],
    { cluster, spreads }: { cluster?: number; spreads?: readonly number[] } = {},
  ): void {
    const steps = evenSample(allSteps, MOST_POINTS / 2);
    if (this.axis === 'route') {
      const [y, x] = [0, 1].map((channel) => steps.map(({ values }) => Number(values[channel])));
      return this.addLine('template', { x, y }, cluster);
    }
    // A vertex that stands for a single sample is a corner, and any other holds its level.
    const x = steps.flatMap(({ from, to, samples }) => (samples < 2 ? [(from + to) / 2, (from + to) / 2] : [from, to]));
    const y = steps.flatMap(({ values }) => [0, 1].map(() => this.heightOf(values[this.channel])));
    this.addLine('template', { x, y }, cluster);
    if (!spreads || this.frame.hasStates) return;

    const widths = evenSample(spreads, MOST_POINTS / 2);
    const edge = (side: number): number[] => y.map((level, at) => level + side * widths[at >> 1]);
    this.addBand({ x, lows: edge(-1), highs: edge(1) }, cluster);
  }

  addBand({ x, lows, highs }: Band, cluster?: number): void {
    const outline = { x: [...x, ...x.toReversed()], y: [...highs, ...lows.toReversed()] };
    this.lines.push({ role: 'spread', cluster, ...thinned(outline, Infinity) });
  }

  /** `line` holds [latitude, longitude]. A trip that stays within `metres` of it is on the route. */
  addRoute(line: readonly number[][], metres: number, cluster?: number): void {
    this.addLine('template', { x: line.map((fix) => fix[1]), y: line.map((fix) => fix[0]) }, cluster);
    this.lines.push({ ...this.lines[this.lines.length - 1], role: 'corridor', metres });
  }

  addPhases(phases: PlottedPhase[]): void {
    this.phasings.push(phases);
  }

  addMark(mark: Mark): void {
    this.marks.push(this.axis === 'route' ? { ...mark, x: this.unwrapped([mark.x])[0] } : mark);
  }

  /** At the end of the sequence that was added as the input. */
  markPosition(): void {
    const { x = [], y = [] } = this.lines.find(({ role }) => role === 'input') ?? {};
    if (x.length > 0) this.marks.push({ role: 'position', x: x[x.length - 1], y: y[y.length - 1] });
  }

  addLine(role: Role, { x, y }: Coordinates, cluster?: number): void {
    const most = role === 'member' || role === 'waiting' ? MOST_BACKGROUND_POINTS : MOST_POINTS;
    const line = this.axis === 'route' ? { x: evenSample(this.unwrapped(x), most), y: evenSample(y, most) } : { x, y };
    this.lines.push({ role, cluster, ...thinned(line, most) });
  }

  addSpan(span: Span): void {
    this.spans.push(span);
  }

  toPlot(): Plot {
    const { axis, channels, hasStates, unit } = this.frame;
    const { lines, spans, marks, phasings, start } = this;
    const phases = phasings.length === 1 && phasings[0].length <= MOST_POINTS ? phasings[0] : [];
    const states = hasStates ? [...this.states.keys()].map(shortened) : undefined;
    return { axis, channels: axis === 'route' ? [] : channels, states, lines, spans, marks, phases, unit, start };
  }

  private heightOf(value: State): number {
    if (!this.frame.hasStates) return Number(value);
    const state = String(value);
    if (!this.states.has(state)) this.states.set(state, this.states.size);
    return this.states.get(state) ?? 0;
  }

  /** Keeps a route across 180° in one piece. */
  private unwrapped(longitudes: readonly number[]): number[] {
    const near = (this.firstLongitude ??= longitudes[0]);
    return longitudes.map((longitude) => longitude - 360 * Math.round((longitude - near) / 360));
  }
}
