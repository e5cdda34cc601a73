import { element } from '../../common/forms/dom';
import type { Drawing } from '../server/plotting/drawing';
import { dotted, formatMoment, formatNumber, text, wordsOf } from './parts/texts';
import { heading, paragraph, Region } from './parts/widgets';
import { SidebarPlot } from './plot/sidebar-plot';

function listOf(hits: NonNullable<Drawing['hits']>): HTMLElement {
  const lineOf = ({ from, start, distance }: (typeof hits)[number]): string =>
    dotted(
      from === undefined ? text('plot.sample', { index: start }) : formatMoment(from, true),
      text('hitDistance', { distance: formatNumber(distance) }),
    );
  return element('ol', { className: 'dtw-hits' }, ...hits.map((hit) => element('li', {}, lineOf(hit))));
}

/** A plot with its headline and notes. */
export class Figure {
  private readonly headline = new Region();
  private readonly plot = new SidebarPlot();
  private readonly words = new Region();
  readonly root = element('div', {}, this.headline.root, this.plot.root, this.words.root);

  show(drawing: Drawing | undefined, kind = ''): void {
    if (!drawing) return this.plot.show(undefined);
    const { plot, headline, facts, notes, matchedTopic, clusters, hits } = drawing;
    const title = wordsOf(headline);
    this.headline.show(headline, () => [heading(title, headline.tone)]);
    this.plot.show(plot && { plot, title, kind, clusters });
    this.words.show([facts, notes, matchedTopic, hits], () => [
      !!matchedTopic && paragraph('', text('nearest'), ' ', element('b', {}, matchedTopic)),
      ...notes.map((note) => paragraph('dtw-finding', note)),
      ...facts.map((fact) => paragraph('dtw-fact', wordsOf(fact))),
      hits && listOf(hits),
    ]);
  }
}
