import type { Findings } from '../views/findings';
import { amountBox, inWords, scaleOf, TIME } from './amount-box';
import { chosenInWords } from './chosen-words';
import { asText, listOf, textBox } from './controls';
import { element, type Translate } from './dom';
import { applies, type Field, type Row, type Values } from './field';

export interface RowContext {
  readonly node: Values;
  readonly idOf: (name: string) => string;
  readonly text: Translate;
  readonly findings: Promise<Findings | undefined>;
}

/** Brings a row up to date, and says whether it is shown and whether it holds a mistake. */
export type RefreshRow = (
  settings: Values,
  problemIn: (field: Field) => string,
  found?: Findings,
) => { shown: boolean; wrong: boolean };

function fallbackInWords(field: Field, text: Translate): string {
  const [scale, { fallback }] = [scaleOf(field), field.option];
  return scale && typeof fallback === 'number' ? inWords(fallback, scale, text) : asText(fallback);
}

/** For the one row that has these texts. */
function topicNote(worded: (key: string) => string, found?: Findings): string {
  if (found?.topic === undefined) return worded('unseen');
  return found.topic && worded('seen') && `${worded('seen')} ${found.topic}`;
}

function addSlot(parent: HTMLElement, field: Field, { node, idOf, text, findings }: RowContext): HTMLElement {
  const { name, option } = field;
  const { choices } = option;
  const scale = scaleOf(field);
  const { control = choices ? listOf(() => choices) : scale ? amountBox(scale) : textBox } = field;
  const slot = parent.appendChild(element('span', { className: 'dtw-slot' }));
  const own: Translate = (key) => text(`form.${name}.${key}`);
  control(slot, { id: idOf(name), value: asText(node[name]), option, own, text, findings });
  return slot;
}

export function addRow(parent: HTMLElement, row: Row, context: RowContext): RefreshRow {
  const { idOf, text } = context;
  const [first] = row;
  const { name, wordedBy = '', figures, secondsWhen } = first;
  const label = element('label');
  const inputs = element('div', { className: 'dtw-inputs' });
  const note = element('div', { className: 'dtw-form-note', ariaLive: 'polite' });
  const chosen = element('div', { className: 'dtw-chosen' });
  const line = parent.appendChild(element('div', { className: 'form-row dtw-row' }, label, inputs, chosen, note));
  const slots = row.map((field) => addSlot(inputs, field, context));
  const unit = inputs.appendChild(element('span', { className: 'dtw-form-unit' }));
  // Where a control converts what is entered, the property's own input is hidden.
  const shownOf = ({ name }: Field): JQuery => $(`#${idOf(name)}-shown, #${idOf(name)}`).last();
  label.htmlFor = shownOf(first).attr('id') ?? '';

  return (settings, problemIn, found) => {
    const problems = row.map(problemIn);
    row.forEach((field, at) => {
      // A mistake stops the node even where the field does not apply, so it stays in sight.
      slots[at].hidden = !applies(field, settings) && !problems[at];
      shownOf(field).toggleClass('input-error', problems[at] !== '');
    });
    const worded = (key: string): string =>
      text(`form.${name}.${asText(settings[wordedBy])}.${key}`, figures) || text(`form.${name}.${key}`, figures);
    const problem = problems.find(Boolean);
    shownOf(first)
      .filter('input')
      .attr('placeholder', worded('placeholder') || fallbackInWords(first, text));
    label.textContent = worded('label');
    const seconds = secondsWhen && applies({ ...first, when: secondsWhen }, settings) ? Number(settings[name]) : 0;
    unit.textContent = `${worded('unit')}${seconds >= 2 * TIME.minute ? ` (${inWords(seconds, TIME, text)})` : ''}`;
    chosen.textContent = problem ? '' : chosenInWords(first, settings[name], found, text);
    note.textContent = problem ?? (topicNote(worded, found) || worded('hint'));
    note.classList.toggle('dtw-problem', problem !== undefined);
    line.hidden = slots.every((slot) => slot.hidden);
    return { shown: !line.hidden, wrong: problem !== undefined };
  };
}
