import type { Control } from './controls';
import { element } from './dom';

/** No field's name is this, as names are trimmed. */
const TYPED = ' ';

/** A pick list of the last message's fields. Its last entry opens a box, for several fields or one not seen yet. */
export const fieldList: Control = (slot, { id, value, option, own, text, findings }) => {
  const stored = element('input', { id, type: 'hidden', value });
  const box = element('input', { type: 'text', value, ariaLabel: own('label'), placeholder: own('example') });
  const list = element('select', { id: `${id}-shown` });
  const unset = new Option(own('placeholder') || String(option.fallback ?? text('form.automatic')), '');
  const typed = new Option(own('typed') || text('form.typed'), TYPED);

  function offer(fields: readonly string[]): void {
    const chosen = stored.value.trim();
    const names = chosen === '' || fields.includes(chosen) ? fields : [...fields, chosen];
    list.replaceChildren(unset, ...names.map((name) => new Option(name, name)), typed);
    list.value = box.hidden ? chosen : TYPED;
  }
  list.addEventListener('change', () => {
    box.hidden = !typed.selected;
    if (box.hidden) stored.value = box.value = list.value;
    else box.focus();
  });
  box.addEventListener('input', () => (stored.value = box.value));
  box.hidden = true;
  offer([]);
  slot.append(stored, list, box);
  void findings.then((found) => offer(found?.fields ?? []));
};
