import { apart, type Position } from '../geometry/position';

export interface Fix extends Position {
  /** In the sequence that it came in. */
  readonly index: number;
  /** Epoch milliseconds. */
  readonly time?: number;
}

/** A jump is a step longer than this many metres, and than this many usual steps. */
const JUMP = { metres: 100, steps: 2 };
const ONWARD = 1.3;
/** More fixes in a row than this are believed, wherever they are. */
const LONGEST_GLITCH = 3;

/** What a receiver reports while it has no position. */
export const isNoFix = (latitude: number, longitude: number): boolean => latitude === 0 && longitude === 0;

const secondsBetween = (a: Fix, b: Fix): number => ((b.time ?? 0) - (a.time ?? 0)) / 1000 || 0;

/** Drops fixes that jump away and come straight back. A fix that jumps is held until the next few have told. */
export class FixFilter {
  private readonly held: Fix[] = [];
  private last?: Fix;
  private lastStep = 0;
  private metres = 0;
  private seconds = 0;

  constructor(
    private readonly usualStep: number,
    private readonly pass: (fix: Fix) => void,
  ) {}

  add(fix: Fix): void {
    this.held.push(fix);
    if (!this.last && this.held.length > LONGEST_GLITCH + 1) this.start();
    this.settle(LONGEST_GLITCH);
  }

  /** No more will come. A jump is believed if a second fix bears it out. */
  end(): void {
    if (!this.last && this.held.length > 0) this.start();
    this.settle(1);
  }

  /** The first few fixes, while none has been passed on. */
  get opening(): readonly Fix[] {
    return this.last ? [] : this.held;
  }

  /** A receiver that wakes up may first report where it last was. That shows as a jump which nothing comes back from. */
  private start(): void {
    const { held } = this;
    const stale = held.findIndex(
      (fix, count) =>
        count > 0 &&
        count < held.length - 1 &&
        this.jumps(held[count - 1], fix) &&
        apart(held[count - 1], fix) > JUMP.steps * apart(fix, held[count + 1]) &&
        held.slice(count).every((later) => apart(held[0], later) > apart(held[count - 1], fix) / 2),
    );
    const isSpike = stale > 1 && this.jumps(held[stale - 2], held[stale - 1]);
    if (stale > 0 && !isSpike) held.splice(0, stale);
    this.accept();
  }

  /** Each turn takes at least one fix from those held, or returns. */
  private settle(patience: number): void {
    const { held } = this;
    while (this.last && held.length > 0) {
      const glitch = this.glitchAfter(this.last);
      if (!this.jumps(this.last, held[0])) this.accept();
      else if (glitch > 0) held.splice(0, glitch);
      else if (held.length > patience || this.goesOn(this.last)) this.accept();
      else return;
    }
  }

  /** A pause in the reports allows for the way that the trip's speed would cover in it. */
  private jumps(from: Fix, to: Fix): boolean {
    const inPause = this.seconds > 0 ? (this.metres / this.seconds) * secondsBetween(from, to) : 0;
    return apart(from, to) > Math.max(JUMP.metres, JUMP.steps * Math.max(this.usualStep, this.lastStep, inPause));
  }

  /** How many of the held fixes lie far to the side of the way from `last` to the one after them. */
  private glitchAfter(last: Fix): number {
    const { held } = this;
    return held.findIndex(
      (back, count) =>
        count > 0 &&
        this.jumps(held[count - 1], back) &&
        held.slice(0, count).every((fix) => apart(last, fix) + apart(fix, back) > 2 * apart(last, back)),
    );
  }

  /** The fix after a jump is well beyond it, so the vehicle has only become faster. */
  private goesOn(last: Fix): boolean {
    const [jumped, next] = this.held;
    return this.held.length > 1 && apart(last, next) > ONWARD * apart(last, jumped);
  }

  private accept(): void {
    const [fix] = this.held.splice(0, 1);
    if (this.last) {
      this.metres += this.lastStep = apart(this.last, fix);
      this.seconds += secondsBetween(this.last, fix);
    }
    this.pass((this.last = fix));
  }
}
