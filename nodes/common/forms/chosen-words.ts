import type { Findings } from '../views/findings';
import { inWords, scaleOf } from './amount-box';
import type { Translate } from './dom';
import type { Field } from './field';

/** What the running node chose for a field that is left to it, or '' if it chose nothing. */
export function chosenInWords(field: Field, setting: unknown, found: Findings | undefined, text: Translate): string {
  const chosen = found?.chosen[field.name];
  if (chosen === undefined || chosen === null || (setting !== undefined && setting !== 'auto')) return '';
  const scale = scaleOf(field);
  const words =
    typeof chosen === 'string'
      ? (field.option.choices && text(`form.${field.name}.choices.${chosen}`)) || chosen
      : scale
        ? inWords(chosen, scale, text, 2)
        : String(Number(chosen.toPrecision(3)));
  // A field's name is the user's text, which a catalog would search for placeholders.
  return `${text('form.chose')} ${words}`;
}
