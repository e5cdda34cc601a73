import { element } from '../../../common/forms/dom';
import type { Trend, TrendsPage } from '../../server/watch/watch-report';
import { Picker } from '../parts/picker';
import { dotted, text } from '../parts/texts';
import { heading, paragraph, Region } from '../parts/widgets';
import { SidebarPlot } from '../plot/sidebar-plot';
import type { Desk, WatchPage } from './page';

function changesInWords({ of, changes }: Trend, programmes: TrendsPage['programmes']): string[] {
  if (of === 'score') return [text('trends.aboutScore')];
  const clear = changes.filter(({ share }) => share !== 0);
  if (clear.length === 0) return changes.length > 0 ? [text('trends.steady')] : [];
  return clear.map(({ programme, share, cycles }) =>
    dotted(
      programmes.length > 1 && programmes.find(({ id }) => id === programme)?.name,
      text(share > 0 ? 'trends.up' : 'trends.down', { percent: Math.round(100 * Math.abs(share)), cycles }),
    ),
  );
}

/** Duration, energy and score from cycle to cycle. A dot leads to its cycle. */
export class Trends implements WatchPage<TrendsPage> {
  private readonly programme = new Picker('dtw-programme', text('trends.of'), (id) =>
    this.desk.go({ page: 'trends', programme: Number(id) || undefined }),
  );
  private readonly empty = paragraph('dtw-empty', text('trends.empty'));
  private readonly sections = [0, 1, 2].map(() => ({
    words: new Region(),
    plot: new SidebarPlot({ low: true, onCycle: (cycle) => this.desk.go({ page: 'history', cycle }) }),
  }));
  readonly root = element(
    'div',
    {},
    this.programme.root,
    this.empty,
    ...this.sections.flatMap(({ words, plot }) => [words.root, plot.root]),
  );

  constructor(private readonly desk: Desk) {}

  show({ programmes, programme, trends }: TrendsPage): void {
    const entries = programmes.map(({ id, name }): [string, string] => [String(id), name]);
    this.programme.show(entries.length > 1 ? [['', text('trends.all')], ...entries] : [], String(programme ?? ''));
    this.empty.hidden = trends.length > 0;
    this.sections.forEach(({ words, plot }, at) => {
      const trend = trends.at(at);
      const [title, changes = []] = trend ? [text(`trends.${trend.of}`), changesInWords(trend, programmes)] : [];
      words.show([title, changes], () => [
        !!title && heading(title),
        ...changes.map((change) => paragraph('dtw-fact', change)),
      ]);
      plot.show(trend && { plot: trend.plot, title: String(title), kind: 'trends', clusters: programmes });
    });
  }
}
