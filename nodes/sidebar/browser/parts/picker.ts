import { element } from '../../../common/forms/dom';

/** A labelled list that is left alone while its entries stay the same, so that it does not close under the mouse. */
export class Picker {
  readonly root: HTMLElement;
  private readonly list: HTMLSelectElement;
  private entries = '';

  constructor(id: string, label: string, onPick: (value: string) => void) {
    this.list = element('select', { id, title: label, onchange: () => onPick(this.list.value) });
    this.root = element('div', { className: 'dtw-picker' }, element('label', { htmlFor: id }, label), this.list);
  }

  show(entries: readonly (readonly [value: string, label: string])[], chosen = ''): void {
    const fingerprint = JSON.stringify(entries);
    if (fingerprint !== this.entries)
      this.list.replaceChildren(...entries.map(([value, label]) => new Option(label, value)));
    this.entries = fingerprint;
    if (this.list.value !== chosen) this.list.value = chosen;
    this.root.hidden = entries.length === 0;
  }
}
