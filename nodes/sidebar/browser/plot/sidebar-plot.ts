import { element } from '../../../common/forms/dom';
import { text } from '../parts/texts';
import { button } from '../parts/widgets';
import type { Picture } from './legend';
import { PlotView } from './plot-view';

const HEIGHT = { least: 150, low: 135, most: 420 };
/** About what the words and the buttons take of the tab, and of the large window. */
const THE_REST = { tab: 330, window: 220 };

export interface SidebarPlotOptions {
  /** One of several on a page. */
  readonly low?: boolean;
  onCycle?(cycle: number): void;
}

/** A plot in the tab. It opens large in a window, which stays up to date. */
export class SidebarPlot {
  readonly root: HTMLElement;
  private readonly small: PlotView;
  private large?: { dialog: HTMLDialogElement; title: HTMLElement; view: PlotView };
  private picture?: Picture;

  constructor(private readonly options: SidebarPlotOptions = {}) {
    this.small = new PlotView({
      heightFor: (width) => this.heightFor(width),
      onOpen: (cycle) => (cycle === undefined ? this.enlarge() : options.onCycle?.(cycle)),
    });
    this.root = this.small.root;
    this.root.append(button('enlarge', 'expand', () => this.enlarge(), { className: 'dtw-icon-button dtw-enlarge' }));
  }

  show(picture: Picture | undefined): void {
    this.picture = picture;
    this.small.show(picture);
    if (!picture) this.large?.dialog.close();
    else if (this.large) {
      this.large.title.textContent = picture.title;
      this.large.view.show(picture);
    }
  }

  private heightFor(width: number): number {
    if (this.options.low && this.picture?.plot.axis !== 'route') return Math.max(HEIGHT.low, width * 0.3);
    const room = (this.root.closest('.dtw-sidebar')?.clientHeight ?? 0) - THE_REST.tab;
    return Math.max(HEIGHT.least, Math.min(width * 0.8, room, HEIGHT.most));
  }

  private enlarge(): void {
    const view = new PlotView({
      heightFor: (width) => Math.max(HEIGHT.least, Math.min(width * 0.55, innerHeight - THE_REST.window)),
      onOpen: (cycle) => {
        if (cycle === undefined) return;
        dialog.close();
        this.options.onCycle?.(cycle);
      },
    });
    const title = element('h3', { id: 'dtw-large-title' });
    const close = button('close', 'times', () => dialog.close(), { className: 'dtw-icon-button' });
    const dialog: HTMLDialogElement = element(
      'dialog',
      { className: 'dtw-large' },
      element(
        'div',
        {},
        element('div', { className: 'dtw-title' }, title, close),
        view.root,
        element('p', { className: 'dtw-fact' }, text('plot.largeKeys')),
      ),
    );
    dialog.setAttribute('aria-labelledby', title.id);
    // Node-RED's shortcuts would act on the flow behind it.
    dialog.onkeydown = (event) => event.stopPropagation();
    dialog.onclick = ({ target }) => target === dialog && dialog.close();
    dialog.onclose = () => {
      view.clear();
      dialog.remove();
      this.large = undefined;
    };
    this.large = { dialog, title, view };
    this.root.closest('.dtw-sidebar')?.append(dialog);
    dialog.showModal();
    this.show(this.picture);
    view.frame.focus();
  }
}
