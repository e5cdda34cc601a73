// The sentences of a GPS receiver.
import { DAY } from '../time/zones';
import type { Fix } from './fix';

/** Loggers write their own time before or after a sentence. */
const SENTENCE = /\$([A-Z]{2}([A-Z]{3}),[^$*]*)(?:\*([\dA-Fa-f]{2})|$)/;
const LONGEST_LINE = 200;

/** Where each kind of sentence has its clock and its latitude, and whether it says that it has a fix. */
const KINDS = new Map<string, { clock: number; place: number; isValid: (cells: string[]) => boolean }>([
  ['RMC', { clock: 1, place: 3, isValid: (cells) => cells[2] === 'A' && cells[12] !== 'N' }],
  ['GGA', { clock: 1, place: 2, isValid: (cells) => Number(cells[6]) > 0 }],
  ['GLL', { clock: 5, place: 1, isValid: (cells) => cells[6] === 'A' }],
  ['GNS', { clock: 1, place: 2, isValid: (cells) => /[^N]/.test(cells[6] ?? '') }],
]);

interface Sentence {
  /** Milliseconds since midnight, in UTC. */
  readonly clock: number;
  /** The midnight before it, if it has the date. */
  readonly day?: number;
  /** Absent without a fix. */
  readonly place?: Pick<Fix, 'latitude' | 'longitude'>;
}

/** Also for the end of a sentence, which is what a serial port that was just opened gives first. */
export function isNmea(line: string): boolean {
  return line.length <= LONGEST_LINE && /\$(G[A-Z]|BD|P[A-Z])[A-Z\d]{2,5},|,[^,*]*\*[\dA-F]{2}\s*$/.test(line);
}

function degreesOf(text: string | undefined, side: string | undefined, limit: number): number {
  const [, whole, minutes] = /^(\d{1,3})([0-5]\d(?:\.\d+)?)$/.exec(text ?? '') ?? [];
  const degrees = Math.round((Number(whole) + Number(minutes) / 60) * 1e10) / 1e10;
  return degrees <= limit && /^[NSEW]$/.test(side ?? '') ? (side === 'S' || side === 'W' ? -degrees : degrees) : NaN;
}

function clockOf(text: string | undefined): number {
  const [, hours, minutes, seconds] = /^(\d\d)(\d\d)(\d\d(?:\.\d+)?)$/.exec(text ?? '') ?? [];
  return (Number(hours) * 60 + Number(minutes)) * 60_000 + Math.round(Number(seconds) * 1000);
}

function dayOf(text: string | undefined): number | undefined {
  const match = /^(\d\d)(\d\d)(\d\d)$/.exec(text ?? '');
  // GPS began in 1980.
  return match
    ? Date.UTC(Number(match[3]) + (Number(match[3]) < 80 ? 2000 : 1900), Number(match[2]) - 1, Number(match[1]))
    : undefined;
}

function checksumOf(body: string): number {
  let sum = 0;
  for (let at = 0; at < body.length; at++) sum ^= body.charCodeAt(at);
  return sum;
}

/** Undefined for a sentence that is about something else, or was damaged on the wire. */
function parse(line: string): Sentence | undefined {
  const [, body, type, checksum] = (line.length <= LONGEST_LINE && SENTENCE.exec(line.trim())) || [];
  if (!body || (checksum && parseInt(checksum, 16) !== checksumOf(body))) return undefined;
  const cells = body.split(',');
  if (type === 'ZDA') return { clock: clockOf(cells[1]), day: dayOf(`${cells[2]}${cells[3]}${cells[4]?.slice(2)}`) };
  const kind = KINDS.get(type);
  if (!kind) return undefined;
  const clock = clockOf(cells[kind.clock]);
  const latitude = degreesOf(cells[kind.place], cells[kind.place + 1], 90);
  const longitude = degreesOf(cells[kind.place + 2], cells[kind.place + 3], 180);
  if (!kind.isValid(cells) || Number.isNaN(clock + latitude + longitude)) return { clock };
  return { clock, day: type === 'RMC' ? dayOf(cells[9]) : undefined, place: { latitude, longitude } };
}

/** Makes one fix of the sentences that have the same time. Only some have the date, which the others borrow. */
export class NmeaReader {
  /** The time of the latest sentence, once the day is known or assumed. */
  private latest = NaN;
  private lastClock = NaN;
  /** A first fix without a date, whose RMC may be next. */
  private held?: Sentence;

  /** `now` is absent for a file, whose clocks count from 1970 if it has no date. */
  constructor(private readonly now?: () => number) {}

  /** The fixes that these lines complete. */
  take(lines: readonly string[]): Fix[] {
    const sentences = lines
      .flatMap((line) => line.split(/(?=\$)/))
      .flatMap((line) => parse(line) ?? [])
      .filter(({ clock }) => !Number.isNaN(clock));
    const dated = sentences.find(({ day }) => day !== undefined);
    if (Number.isNaN(this.latest) && dated?.day !== undefined) this.latest = dated.day + dated.clock;
    const fixes: Fix[] = [];
    for (const sentence of sentences) {
      if (Number.isNaN(this.latest) && sentence.place) {
        this.held ??= sentence;
        if (this.now && this.held.clock === sentence.clock) continue;
        this.latest = this.now?.() ?? this.held.clock;
      }
      if (Number.isNaN(this.latest)) continue;
      for (const each of this.held ? [this.held, sentence] : [sentence]) this.add(each, fixes);
      this.held = undefined;
    }
    return fixes;
  }

  private add({ clock, day, place }: Sentence, fixes: Fix[]): void {
    if (day === undefined && !place) return;
    this.latest = (day ?? Math.round((this.latest - clock) / DAY) * DAY) + clock;
    if (!place || clock === this.lastClock) return;
    this.lastClock = clock;
    fixes.push({ time: new Date(this.latest), ...place });
  }
}
