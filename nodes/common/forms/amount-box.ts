// Large numbers in the units that people say them in. The flow still holds seconds, bytes or a plain count.
import type { Control } from './controls';
import { element, type Translate } from './dom';
import type { Field } from './field';

/** Each unit's size, smallest first. Its words are under `form.units.NAME`. */
export type Scale = Readonly<Record<string, number>>;

export const TIME: Scale = { second: 1, minute: 60, hour: 3600, day: 86_400 };
const MEMORY: Scale = { byte: 1, kilobyte: 2 ** 10, megabyte: 2 ** 20, gigabyte: 2 ** 30 };
const COUNT: Scale = { one: 1, thousand: 1e3, million: 1e6, billion: 1e9 };

export function scaleOf({ name, option: { fallback } }: Field): Scale | undefined {
  if (name.endsWith('Seconds')) return TIME;
  if (name.endsWith('Bytes')) return MEMORY;
  return typeof fallback === 'number' && fallback >= COUNT.million ? COUNT : undefined;
}

const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text));

function largestUnit(scale: Scale, fits: (count: number) => boolean, amount: number): string {
  const units = Object.keys(scale);
  return units.filter((unit) => fits(amount / scale[unit])).pop() ?? units[0];
}

/** Rounded: "30 days", "2.5 minutes". */
export function inWords(amount: number, scale: Scale, text: Translate, digits = 3): string {
  const unit = largestUnit(scale, (count) => count >= 2 || count === 1, amount);
  const count = Number((amount / scale[unit]).toPrecision(digits));
  return `${count} ${text(`form.units.${unit}.${count === 1 ? 'single' : 'several'}`)}`.trim();
}

/** A box, and a list of units while it holds a number. Other text, such as "auto" or `${NAME}`, is stored as it is. */
export function amountBox(scale: Scale): Control {
  return (slot, { id, value, option, own, text }) => {
    const given = numberIn(value);
    const isWhole = (count: number): boolean => count >= 1 && Number.isInteger(count);
    const unit = largestUnit(scale, isWhole, Number.isNaN(given) ? Number(option.fallback) : given);
    const stored = element('input', { id, type: 'hidden', value });
    const shown = Number.isNaN(given) ? value : String(given / scale[unit]);
    const box = element('input', { id: `${id}-shown`, type: 'text', value: shown, autocomplete: 'off' });
    const entries = Object.keys(scale).map((name) => new Option(text(`form.units.${name}.several`), name));
    const units = element('select', { ariaLabel: `${own('label')}: ${text('form.units.label')}` }, ...entries);
    units.value = unit;
    const showUnits = (): void => void (units.hidden = Number.isNaN(numberIn(box.value)));
    function store(): void {
      const count = numberIn(box.value);
      // 1.1 hours are 3960 seconds, and not 3960.0000000000005.
      stored.value = Number.isNaN(count) ? box.value : String(Number((count * scale[units.value]).toPrecision(15)));
      showUnits();
    }
    box.addEventListener('input', store);
    units.addEventListener('change', store);
    showUnits();
    slot.classList.add('dtw-amount');
    slot.append(stored, box, units);
  };
}
