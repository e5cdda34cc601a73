import { element, icon } from '../../../common/forms/dom';
import { text } from './texts';

export const mayWrite = (): boolean => RED.user.hasPermission('dtw.write');

/** `key` names its label and its tip in the catalog. */
export function button(
  key: string,
  symbol: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  const [label, title] = [text(`${key}.label`), text(`${key}.tip`)];
  const look = {
    type: 'button' as const,
    className: 'red-ui-button',
    name: key,
    title,
    ...(!label && { ariaLabel: title }),
  };
  return element('button', { ...look, onclick, ...properties }, ...(symbol ? [icon(symbol)] : []), label);
}

/** One that changes the node. */
export const writeButton: typeof button = (key, symbol, onclick, properties) =>
  button(key, symbol, onclick, {
    ...properties,
    ...(!mayWrite() && { disabled: true, title: text('error.readOnly') }),
  });

export const paragraph = (className: string, ...children: (Node | string)[]): HTMLElement =>
  element('p', { className }, ...children);

export const buttonRow = (...buttons: HTMLElement[]): HTMLElement =>
  element('div', { className: 'dtw-actions' }, ...buttons);

export function heading(words: string, tone?: 'good' | 'bad'): HTMLElement {
  const mark = tone ? [icon(tone === 'good' ? 'check-circle' : 'exclamation-triangle'), ' '] : [];
  return element('h3', { className: `dtw-${tone ?? 'plain'}` }, ...mark, words);
}

export function progressBar(share: number, ariaLabel: string): HTMLElement {
  const filled = element('div');
  filled.style.width = `${100 * share}%`;
  return element(
    'div',
    { className: 'dtw-progress', role: 'progressbar', ariaLabel, ariaValueNow: String(Math.round(100 * share)) },
    filled,
  );
}

/** A part of the page that is built again only when what it shows has changed. Its named controls keep the focus. */
export class Region {
  readonly root: HTMLElement;
  private shown?: string;

  constructor(className = '') {
    this.root = element('div', { className });
  }

  show(content: unknown, build: () => (HTMLElement | false | undefined)[]): void {
    const fingerprint = JSON.stringify([content, mayWrite()]);
    if (fingerprint === this.shown) return;
    this.shown = fingerprint;
    const name = this.root.querySelector(':focus')?.getAttribute('name');
    this.root.replaceChildren(...build().filter((child) => !!child));
    if (name) this.focus(name);
  }

  /** Falls back on the first control, so that the keyboard is never left nowhere. */
  focus(name: string): void {
    const controls = [...this.root.querySelectorAll<HTMLElement>('[name]:enabled')];
    (controls.find((control) => control.getAttribute('name') === name) ?? controls.at(0))?.focus();
  }
}

/** Leaves alone what is in its place already, as moving it would take its focus. */
export function arrange(parent: HTMLElement, children: readonly HTMLElement[]): void {
  for (const child of [...parent.children]) if (!children.includes(child as HTMLElement)) child.remove();
  children.forEach(
    (child, at) => parent.children[at] === child || parent.insertBefore(child, parent.children[at] ?? null),
  );
}
