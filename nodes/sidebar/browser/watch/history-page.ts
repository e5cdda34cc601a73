import { element } from '../../../common/forms/dom';
import type { Drawing } from '../../server/plotting/drawing';
import type { HistoryPage } from '../../server/watch/watch-report';
import { counted, dotted, text, wordsOf } from '../parts/texts';
import { button, buttonRow, paragraph, Region, writeButton } from '../parts/widgets';
import { SidebarPlot } from '../plot/sidebar-plot';
import { cellsOf, measuresOf, startOf } from './cycle-words';
import { markButtons } from './marking';
import type { Desk, WatchPage } from './page';

const MORE_ROWS = 200;

type Chosen = NonNullable<HistoryPage['chosen']>;

function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('li');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector('button')?.focus();
}

/** The list of past cycles, or one of them against its template. */
export class History implements WatchPage<HistoryPage> {
  private readonly top = new Region();
  private readonly plot = new SidebarPlot();
  private readonly bottom = new Region();
  readonly root = element('div', {}, this.top.root, this.plot.root, this.bottom.root);
  private drawn?: number;

  constructor(private readonly desk: Desk) {}

  show(content: HistoryPage, drawing: Drawing | undefined): void {
    const { chosen, rows, total } = content;
    const { plot, notes = [], facts = [] } = drawing ?? {};
    const hadFocus = this.root.matches(':focus-within');
    this.top.show([chosen, rows, total], () => (chosen ? this.headOf(chosen) : this.listOf(content)));
    const title = chosen ? dotted(startOf(chosen), chosen.programme?.name, measuresOf(chosen), notes[0]) : '';
    this.plot.show(plot && { plot, title, kind: 'watch' });
    this.bottom.show([chosen, notes, facts], () => [
      ...notes.map((note) => paragraph('dtw-finding', note)),
      chosen &&
        buttonRow(
          ...markButtons(this.desk, chosen.cycle, chosen.verdict),
          writeButton('forget', 'trash-o', () => void this.desk.command({ action: 'forget', cycle: chosen.cycle })),
        ),
      ...facts.map((fact) => paragraph('dtw-fact', wordsOf(fact))),
    ]);
    // Back in the list, the keyboard is at the cycle that it left.
    if (hadFocus && !chosen && this.drawn !== undefined) this.top.focus(`cycle ${this.drawn}`);
    this.drawn = chosen?.cycle;
  }

  private open(cycle: number | undefined): void {
    this.desk.go({ page: 'history', cycle });
  }

  private headOf(chosen: Chosen): HTMLElement[] {
    const stepTo = (key: 'earlier' | 'later', symbol: string): HTMLElement =>
      button(`history.${key}`, symbol, () => this.open(chosen[key]), { disabled: chosen[key] === undefined });
    const back = button('history.back', 'list', () => this.open(undefined));
    return [
      element(
        'div',
        { className: 'dtw-actions dtw-steps' },
        back,
        stepTo('earlier', 'chevron-left'),
        stepTo('later', 'chevron-right'),
      ),
      element('div', { className: 'dtw-cycle' }, ...cellsOf(chosen)),
    ];
  }

  private listOf({ rows, total }: HistoryPage): (HTMLElement | false)[] {
    if (total === 0) return [paragraph('dtw-empty', text('history.empty'))];
    const items = rows.map((row) => {
      const look = { className: 'dtw-cycle', name: `cycle ${row.cycle}`, onclick: () => this.open(row.cycle) };
      return element('li', {}, element('button', look, ...cellsOf(row)));
    });
    return [
      element('ul', { className: 'dtw-history', ariaLabel: counted('cycles', total), onkeydown: moveFocus }, ...items),
      rows.length < total &&
        buttonRow(
          button('history.more', 'angle-down', () => this.desk.go({ page: 'history', rows: rows.length + MORE_ROWS })),
        ),
    ];
  }
}
