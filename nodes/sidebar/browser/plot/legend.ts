import { element } from '../../../common/forms/dom';
import type { Drawing, Line, Plot } from '../../server/plotting/drawing';
import { text } from '../parts/texts';
import { type Look, lookOf, lookOfSpan, type Theme } from './theme';

/** A plot, with what it takes to put it into words. */
export interface Picture {
  readonly plot: Plot;
  readonly title: string;
  /** Picks the legend's words, such as "readings" for a segment node's input. */
  readonly kind: string;
  /** The clusters or programmes that the legend names. */
  readonly clusters?: readonly (Pick<NonNullable<Drawing['clusters']>[number], 'id' | 'name'> & {
    readonly size?: number;
  })[];
}

const labelOfRole = (role: string, kind: string): string => text(`legend.${kind}.${role}`) || text(`legend.${role}`);

export function labelOf({ role, cluster }: Pick<Line, 'role' | 'cluster'>, { kind, clusters }: Picture): string {
  const named = clusters?.find(({ id }) => id === cluster);
  return named ? (named.name ?? text('legend.clusterId', { id: named.id })) : labelOfRole(role, kind);
}

function entry({ colour, width, dash, dot }: Look, label: string): HTMLElement {
  const swatch = element('span', { className: dot ? 'dtw-dot' : 'dtw-swatch' });
  if (width === 0 || dot) swatch.style.background = colour;
  else
    Object.assign(swatch.style, {
      height: 0,
      borderTop: `${Math.ceil(width)}px ${dash ? 'dashed' : 'solid'} ${colour}`,
    });
  return element('li', {}, swatch, label);
}

export function legendOf(picture: Picture, theme: Theme): HTMLElement[] {
  const { plot, kind, clusters = [] } = picture;
  const entries = new Map<string, Look>();
  for (const { id, size } of clusters) {
    const line = plot.lines.find(({ cluster, role }) => cluster === id && (role === 'template' || role === 'trend'));
    if (line) entries.set(labelOf(line, picture) + (size ? ` (${size})` : ''), lookOf(line.role, id, theme));
  }
  for (const { role, cluster } of plot.lines) {
    if (!clusters.some(({ id }) => id === cluster)) entries.set(labelOfRole(role, kind), lookOf(role, cluster, theme));
  }
  for (const { role } of plot.spans) entries.set(labelOfRole(role, kind), lookOfSpan(role, theme));
  return Array.from(entries, ([label, look]) => entry(look, label));
}
