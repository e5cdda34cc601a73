import { asText, listOf, textBox } from './controls';
import { element, type Translate } from './dom';
import { applies, type Field, type Row, type Values } from './field';

export interface RowContext {
  readonly node: Values;
  readonly idOf: (name: string) => string;
  readonly text: Translate;
}

/** Brings a row up to date, and says whether it is shown and whether it holds a mistake. */
export type RefreshRow = (settings: Values, problemIn: (field: Field) => string) => { shown: boolean; wrong: boolean };

const shortly = (value: unknown): string =>
  typeof value === 'number' && value >= 1e9 ? value.toExponential() : asText(value);

function addSlot(parent: HTMLElement, field: Field, { node, idOf, text }: RowContext): HTMLElement {
  const { name, option } = field;
  const { choices } = option;
  const { control = choices ? listOf(() => choices) : textBox } = field;
  const slot = parent.appendChild(element('span', { className: 'dtw-slot' }));
  const own: Translate = (key) => text(`form.${name}.${key}`);
  control(slot, { id: idOf(name), value: asText(node[name]), option, own, text });
  return slot;
}

export function addRow(parent: HTMLElement, row: Row, context: RowContext): RefreshRow {
  const { idOf, text } = context;
  const [{ name, option, wordedBy = '', figures }] = row;
  const label = element('label', { htmlFor: idOf(name) });
  const inputs = element('div', { className: 'dtw-inputs' });
  const note = element('div', { className: 'dtw-note', ariaLive: 'polite' });
  const line = parent.appendChild(element('div', { className: 'form-row dtw-row' }, label, inputs, note));
  const slots = row.map((field) => addSlot(inputs, field, context));
  const unit = inputs.appendChild(element('span', { className: 'dtw-unit' }));

  return (settings, problemIn) => {
    const problems = row.map(problemIn);
    row.forEach((field, at) => {
      // A mistake stops the node even where the field does not apply, so it stays in sight.
      slots[at].hidden = !applies(field, settings) && !problems[at];
      $(`#${idOf(field.name)}`).toggleClass('input-error', problems[at] !== '');
    });
    const worded = (key: string): string =>
      text(`form.${name}.${asText(settings[wordedBy])}.${key}`, figures) || text(`form.${name}.${key}`, figures);
    const problem = problems.find(Boolean);
    $(`input#${idOf(name)}`).attr('placeholder', worded('placeholder') || shortly(option.fallback));
    label.textContent = worded('label');
    unit.textContent = worded('unit');
    note.textContent = problem ?? worded('hint');
    note.classList.toggle('dtw-problem', problem !== undefined);
    line.hidden = slots.every((slot) => slot.hidden);
    return { shown: !line.hidden, wrong: problem !== undefined };
  };
}
