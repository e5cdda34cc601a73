import { describeValue, InputError } from '../../base/errors';
import type { State } from '../../sequence/sequence';
import { isMissing } from './kinds';

type Mark = '.' | ',';

const LONGEST_NUMBER = 400;
const SPELLINGS: Record<Mark, RegExp> = {
  '.': /^[+-]?((\d+|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  ',': /^[+-]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const SWITCH = /^(?:(true|on|yes|open)|false|off|no|closed)$/i;

/** Full-width digits, no-break spaces and typographic signs become their plain forms. */
function plainly(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  // NFKC would turn 10² into 102.
  const folded = text.replace(/[\uff01-\uff5e\s]/g, (character) => character.normalize('NFKC'));
  return folded.replace('−', '-').replaceAll('’', "'").trim();
}

function parseWith(mark: Mark, text: string): number {
  if (text.length > LONGEST_NUMBER || !SPELLINGS[mark].test(text)) return NaN;
  return Number(mark === '.' ? text.replace(/[, ']/g, '') : text.replace(/[. ']/g, '').replace(',', '.'));
}

export function isNumeral(text: string): boolean {
  const plain = plainly(text);
  return !Number.isNaN(parseWith('.', plain)) || !Number.isNaN(parseWith(',', plain));
}

export function isSwitch(cell: unknown): boolean {
  return typeof cell === 'boolean' || (typeof cell === 'string' && SWITCH.test(cell.trim()));
}

/** Reads the numbers of one source, whose plain cases ("1,5") settle its doubtful ones ("1,234"). */
export class NumberReader {
  private sawPoint = false;
  private sawComma = false;
  private sawThousandsPoint = false;

  /** `commasBeside`: the source's other fields have decimal commas, which counts if its own values show nothing. */
  constructor(
    private readonly decimal: Mark | undefined,
    private readonly commasBeside = false,
  ) {}

  /** Learns from a cell ahead of its turn. */
  survey(cell: unknown): void {
    if (typeof cell !== 'string' || this.decimal || this.sawThousandsPoint || !/[.,]/.test(cell)) return;
    const text = plainly(cell);
    this.learn(text, parseWith('.', text), parseWith(',', text));
  }

  /** NaN for a missing value. */
  read(cell: unknown): number {
    const value = this.convert(cell);
    if (Math.abs(value) === Infinity)
      throw new InputError(`${describeValue(cell)} is not a finite number.`, { code: 'noNumber' });
    return value;
  }

  /** Like `read`, but text is kept unless it is exactly how a number prints. */
  readState(cell: unknown): State {
    if (typeof cell !== 'string') return this.read(cell);
    const text = cell.trim();
    if (isMissing(text) && text.toLowerCase() !== 'none') return NaN;
    return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
  }

  private convert(cell: unknown): number {
    if (typeof cell === 'number') {
      if (this.sawThousandsPoint && cell % 1) {
        throw new InputError(
          `${cell} is ambiguous: other values have a point between thousands, so it may have been parsed wrongly. ` +
            'Turn off "parse numerical values" in the csv node.',
        );
      }
      return cell;
    }
    if (typeof cell === 'string') return this.parse(plainly(cell));
    if (typeof cell === 'boolean' || typeof cell === 'bigint') return Number(cell);
    if (isMissing(cell)) return NaN;
    throw new InputError(`${describeValue(cell)} is not a number.`, { code: 'noNumber' });
  }

  private learn(text: string, withPoint: number, withComma: number): void {
    if (Number.isNaN(withPoint) === Number.isNaN(withComma)) return;
    if (Number.isNaN(withComma)) this.sawPoint = true;
    else {
      this.sawComma = true;
      this.sawThousandsPoint ||= text.includes('.');
    }
  }

  private parse(text: string): number {
    const withPoint = parseWith('.', text);
    const withComma = parseWith(',', text);
    if (withPoint === withComma) return withPoint;
    if (Number.isNaN(withPoint) && Number.isNaN(withComma)) return parseWord(text);
    this.learn(text, withPoint, withComma);
    if (this.decimal) {
      const value = this.decimal === '.' ? withPoint : withComma;
      if (!Number.isNaN(value)) return value;
      throw new InputError(`${describeValue(text)} is not a number when decimal is "${this.decimal}".`, {
        code: 'decimal',
      });
    }
    if (Number.isNaN(withPoint) || (this.commasBeside && !this.sawPoint)) return withComma;
    if (Number.isNaN(withComma) || (!this.sawComma && (this.sawPoint || text.includes('.')))) return withPoint;
    if (this.sawComma && !this.sawPoint) return withComma;
    throw new InputError(
      `${describeValue(text)} is ambiguous: it could be ${withPoint} or ${withComma}. Set decimal to "." or ",".`,
      { code: 'decimal' },
    );
  }
}

function parseWord(text: string): number {
  if (isMissing(text)) return NaN;
  const position = SWITCH.exec(text);
  if (position) return position[1] ? 1 : 0;
  if (/^[+-]?(inf|infinity|∞)$/i.test(text)) return Infinity;
  throw new InputError(`${describeValue(text)} is not a number.${adviceOn(text)}`, { code: 'noNumber' });
}

/** Ends the message about a word where a number should be. */
export function adviceOn(word: string): string {
  return /^[\p{L}_ -]+$/u.test(word)
    ? ' If it is a state, set metric to "discrete" (valueType to "state" in segment).'
    : '';
}
