import type { Option } from '../../../src/options/option';
import type { Findings } from '../views/findings';
import { element, type Translate } from './dom';

export interface ControlContext {
  /** The id by which Node-RED reads the property. */
  readonly id: string;
  readonly value: string;
  readonly option: Option<unknown>;
  /** Gives the field's own texts, such as `hint`. */
  readonly own: Translate;
  readonly text: Translate;
  /** Undefined for a node that is not running. */
  readonly findings: Promise<Findings | undefined>;
}

/** Puts a field's inputs into `slot`, which is already on the page. */
export type Control = (slot: HTMLElement, context: ControlContext) => void;

export const asText = (value: unknown): string =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');

export const textBox: Control = (slot, { id, value, option }) => {
  slot.append(element('input', { id, type: 'text', value, autocomplete: 'off', spellcheck: false }));
  slot.classList.toggle('dtw-number', option.range !== undefined);
};

// A dot would split a catalog's key.
const CHOICE_KEYS: Readonly<Record<string, string>> = { '': 'unset', '.': 'point', ',': 'comma' };

/** A list whose last entry opens a box for `${NAME}`. That box also shows a value that is not in the list. */
export function listOf(choices: () => readonly string[]): Control {
  return (slot, { id, value, option, own, text }) => {
    const listed = option.fallback === undefined ? ['', ...choices()] : choices();
    const chosen = value.trim() === '' ? asText(option.fallback) : value;
    const box = element('input', {
      type: 'text',
      value: listed.includes(chosen) ? own('example') || '${NAME}' : chosen,
      ariaLabel: own('typed') || text('form.environment'),
    });
    const other = new Option(own('typed') || text('form.environment'), box.value);
    const entries = listed.map(
      (choice) => new Option(own(`choices.${CHOICE_KEYS[choice] ?? choice}`) || choice, choice),
    );
    const list = element('select', { id, ariaLabel: own('label') }, ...entries, other);
    const showBox = (): void => void (box.hidden = !other.selected);
    list.value = chosen;
    list.addEventListener('change', showBox);
    box.addEventListener('input', () => (other.value = box.value));
    showBox();
    slot.append(list, box);
  };
}

export const messagePath: Control = (slot, context) => {
  textBox(slot, { ...context, value: context.value || asText(context.option.fallback) });
  $(`#${context.id}`).typedInput({ types: ['msg'] });
};

/** For what Node-RED itself fills in: config nodes and credentials, which have to be in the HTML template. */
export const fromTemplate: Control = (slot, { id }) => {
  slot.append(...$(`#${id}`).closest('.dtw-prepared').children());
};
