import type uPlot from 'uplot';
import { element, icon } from '../../common/forms/dom';
import type { Drawing, Fact, Report } from '../server/drawing';
import { drawChart } from './draw-plot';
import { formatNumber, text } from './texts';
import { type Look, lookOf, lookOfSpan, type Theme, themeAt } from './theme';

/** About what the pickers, the words and the buttons take of the tab. */
const HEIGHT_OF_THE_REST = 275;

function wordsOf({ key, values = {} }: Fact): string {
  const numbers = Object.entries(values).map(([name, value]) => [name, formatNumber(value)]);
  const singular = Object.values(values)[0] === 1 && text(`facts.one.${key}`);
  return singular || text(`facts.${key}`, Object.fromEntries(numbers));
}

function legendEntry({ colour, width, dash }: Look, label: string): HTMLElement {
  const swatch = element('span', { className: 'dtw-swatch' });
  if (width === 0) Object.assign(swatch.style, { background: colour, height: '10px' });
  else swatch.style.borderTop = `${Math.ceil(width)}px ${dash ? 'dashed' : 'solid'} ${colour}`;
  return element('li', {}, swatch, label);
}

function legendOf({ plot, clusters = [] }: Drawing, kind: string, theme: Theme): HTMLElement {
  const labelOf = (role: string): string => text(`legend.${kind}.${role}`) || text(`legend.${role}`);
  const roles = new Set(plot?.lines.filter(({ cluster }) => cluster === undefined).map(({ role }) => role));
  const spanRoles = new Set(plot?.spans.map(({ role }) => role));
  return element(
    'ul',
    { className: 'dtw-legend' },
    ...clusters.map(({ id, size }) =>
      legendEntry(lookOf('template', id, theme), text('legend.clusterSize', { id, size })),
    ),
    ...[...roles].map((role) => legendEntry(lookOf(role, undefined, theme), labelOf(role))),
    ...[...spanRoles].map((role) => legendEntry(lookOfSpan(role, theme), labelOf(role))),
  );
}

/** The plot with its headline, legend and notes; or a message in its place. */
export class Figure {
  readonly root = element('div', { className: 'dtw-figure' });
  private chart?: uPlot;
  private shown = '';

  showMessage(key: string): void {
    if (this.clearFor(key)) this.root.append(element('p', { className: 'dtw-empty' }, text(`empty.${key}`)));
  }

  show({ drawing, actions, kind = '' }: Report): void {
    if (!drawing) return this.showMessage(actions.includes('templates') ? 'onlyTemplates' : 'noData');
    const theme = themeAt(this.root);
    const mostHeight = (this.root.parentElement?.clientHeight ?? 0) - HEIGHT_OF_THE_REST;
    if (!this.clearFor([drawing, theme, this.root.clientWidth, mostHeight])) return;

    const { plot, headline, facts, notes, matchedTopic } = drawing;
    const mark = headline.tone ? [icon(headline.tone === 'good' ? 'check-circle' : 'exclamation-triangle'), ' '] : [];
    const canvas = element('div', { role: 'img', ariaLabel: wordsOf(headline) });
    this.root.append(
      element('h3', { className: `dtw-${headline.tone ?? 'plain'}` }, ...mark, wordsOf(headline)),
      canvas,
      legendOf(drawing, kind, theme),
      ...(matchedTopic ? [element('p', {}, text('nearest'), ' ', element('b', {}, matchedTopic))] : []),
      ...notes.map((note) => element('p', { className: 'dtw-finding' }, note)),
      ...facts.map((fact) => element('p', { className: 'dtw-fact' }, wordsOf(fact))),
    );
    if (plot) this.chart = drawChart(canvas, plot, theme, mostHeight);
  }

  /** False, and nothing is cleared, if this content is on show already. */
  private clearFor(content: unknown): boolean {
    const fingerprint = JSON.stringify(content);
    if (fingerprint === this.shown) return false;
    this.shown = fingerprint;
    this.chart?.destroy();
    this.chart = undefined;
    this.root.replaceChildren();
    return true;
  }
}
