type Child = Node | string;

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function icon(name: string): HTMLElement {
  return element('i', { className: `fa fa-${name}`, ariaHidden: 'true' });
}

/** A text from the catalog, or '' if it has none by that key. */
export type Translate = (key: string, values?: object) => string;

export function textsOf(set: string): Translate {
  return (key, values) => RED._(`@dtw-flows/node-red-dtw/${set}:${key}`, { ...values, defaultValue: '' });
}

export const SIDEBAR_TAB = 'dtw-sidebar';
