import { element } from '../../../common/forms/dom';
import type { Drawing } from '../../server/plotting/drawing';
import { type Page, PAGES, type WatchReport } from '../../server/watch/watch-report';
import { text } from '../parts/texts';
import { arrange, Region, writeButton } from '../parts/widgets';
import { History } from './history-page';
import { Live } from './live-page';
import type { Desk, WatchPage } from './page';
import { Programmes } from './programmes-page';
import { Trends } from './trends-page';

/** A watched machine's pages, the tabs that lead to them, and the way back from the last correction. */
export class Workbench {
  readonly tabs = element('div', { className: 'dtw-tabs', role: 'tablist' });
  readonly root = element('div', { role: 'tabpanel' });
  readonly undo = new Region('dtw-undo');
  private readonly pages: Record<Page, WatchPage<WatchReport>>;

  constructor(private readonly desk: Desk) {
    this.pages = {
      live: new Live(desk),
      history: new History(desk),
      programmes: new Programmes(desk),
      trends: new Trends(desk),
    };
    const tabs = PAGES.map((page, at) => {
      const onkeydown = ({ key }: KeyboardEvent): void => {
        const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
        const next = step && tabs.at((at + step) % tabs.length);
        if (!next) return;
        next.focus();
        next.click();
      };
      return element(
        'button',
        { role: 'tab', name: page, onkeydown, onclick: () => desk.go({ page }) },
        text(`pages.${page}`),
      );
    });
    this.tabs.append(...tabs);
    this.undo.root.role = 'status';
  }

  show(report: WatchReport, drawing: Drawing | undefined): void {
    const { page, undo } = report;
    for (const tab of this.tabs.querySelectorAll('button')) {
      tab.ariaSelected = String(tab.name === page);
      tab.tabIndex = tab.name === page ? 0 : -1;
    }
    this.root.ariaLabel = text(`pages.${page}`);
    arrange(this.root, [this.pages[page].root]);
    this.pages[page].show(report, drawing);
    this.undo.show(undo, () =>
      undo
        ? [
            element('span', {}, text(`undo.${undo}`)),
            writeButton('undo', 'undo', () => void this.desk.command({ action: 'undo' })),
          ]
        : [],
    );
  }
}
