import { element } from '../../common/forms/dom';
import type { Report } from '../server/report';
import type { PageQuestion } from '../server/watch/pages';
import { Actions } from './actions';
import { Figure } from './figure';
import { takeFiles } from './files/drop-zone';
import { FilePage } from './files/file-page';
import { nodesInView } from './node-list';
import { Picker } from './parts/picker';
import { notify, notifyFailure, post, routeOf } from './parts/requests';
import { text } from './parts/texts';
import { arrange, mayWrite, paragraph } from './parts/widgets';
import { Workbench } from './watch/workbench';

const POLL_MS = 1000;
const TIMEOUT_MS = 15_000;

/** The sidebar tab. It follows the selection, and asks the runtime only while it can be seen. */
export class Panel {
  private readonly chosen: { node?: string; topic?: string; channel?: string } = {};
  private readonly nodes = this.pickerFor('node');
  private readonly topics = this.pickerFor('topic');
  private readonly channels = this.pickerFor('channel');
  private readonly filter = element('input', {
    type: 'search',
    placeholder: text('filter'),
    ariaLabel: text('filter'),
  });
  private readonly header = element('header', {}, this.nodes.root, this.filter, this.topics.root, this.channels.root);
  private readonly body = element('div', { className: 'dtw-figure' });
  private readonly parts = element('div', { className: 'dtw-parts' });
  readonly root = element('div', { className: 'dtw-sidebar' }, this.parts);
  private readonly message = paragraph('dtw-empty');
  private readonly figure = new Figure();
  private readonly actions = new Actions(
    () => this.refresh(),
    takeFiles(this.root, (files) => this.take(files)),
  );
  private readonly workbench = new Workbench({
    command: async (command) => {
      if (this.shown)
        await post(this.shown.node, 'command', { topic: this.shown.report.topic, command }).catch(notifyFailure);
      this.refresh();
    },
    go: (question) => {
      this.question = question;
      this.refresh();
    },
  });
  private readonly resizes = new ResizeObserver(() => this.refresh());
  private readonly timer = setInterval(() => this.request ?? this.refresh(), POLL_MS);
  private question: PageQuestion = {};
  /** The chosen topic is the last node's, and is kept only if this node has a plot for it too. */
  private carriedOver = false;
  private request?: JQuery.jqXHR;
  private shown?: { readonly node: string; readonly report: Report; readonly place: string };
  private filePage?: FilePage;

  constructor() {
    this.filter.oninput = () => this.refresh();
    this.resizes.observe(this.root);
    RED.events.on('workspace:change', () => this.refresh());
    RED.events.on('view:selection-changed', ({ nodes = [] }: { nodes?: EditorNode[] }) => {
      const meant = nodes.length === 1 ? nodesInView().filter(({ path }) => path.includes(nodes[0])) : [];
      if (meant.length > 0 && !meant.some(({ id }) => id === this.shown?.node)) this.choose('node', meant[0].id);
    });
  }

  stop(): void {
    clearInterval(this.timer);
    this.resizes.disconnect();
  }

  private pickerFor(what: keyof Panel['chosen']): Picker {
    return new Picker(`dtw-${what}`, text(what), (value) => this.choose(what, value));
  }

  private choose(what: keyof Panel['chosen'], value: string): void {
    this.chosen[what] = value;
    this.carriedOver = what === 'node';
    if (what === 'node') this.filter.value = '';
    // Another machine has other cycles under the same numbers.
    if (what !== 'channel') this.question = { page: this.question.page };
    this.refresh();
  }

  private refresh(): void {
    this.request?.abort();
    const { width, left } = this.root.getBoundingClientRect();
    if (document.hidden || width === 0 || left >= innerWidth) return;
    if (this.filePage) return this.filePage.show();

    const nodes = nodesInView();
    const node = (nodes.find(({ id }) => id === this.chosen.node) ?? nodes.at(0))?.id;
    this.nodes.show(
      nodes.map(({ id, label }) => [id, label]),
      node,
    );
    if (node === undefined) return this.showTrouble('noNode');

    const { topic, channel } = this.chosen;
    const data = { topic, channel, filter: this.filter.value, ...this.question };
    this.request = $.ajax({ url: routeOf(node), data, dataType: 'json', timeout: TIMEOUT_MS })
      .always(() => (this.request = undefined))
      .done((report: Report | null) => (report ? this.show(node, report) : this.showTrouble('notRunning')))
      .fail(({ status }, why) => why === 'abort' || this.showFailure(status));
  }

  private show(node: string, report: Report): void {
    const { topics, topicCount, topic, drawing, watch } = report;
    const hasContent = !!(drawing ?? watch);
    const startAfresh = this.carriedOver && !hasContent;
    this.carriedOver = false;
    if (startAfresh) {
      this.chosen.topic = undefined;
      return this.refresh();
    }
    const channels = (watch?.page === 'programmes' ? watch.cards.at(0) : drawing)?.plot?.channels ?? [];
    const channel = Number(this.chosen.channel) < channels.length ? this.chosen.channel : '0';
    // Otherwise a new topic that sorts first would take over the plot.
    if (hasContent) this.chosen.topic = topic;
    this.filter.hidden = topics.length >= topicCount && this.filter.value === '';
    this.topics.show(
      topics.map((each) => [each, each || text('noTopic')]),
      topic,
    );
    this.channels.show(channels.length > 1 ? channels.map((name, at) => [String(at), name]) : [], channel);
    this.actions.show(node, report);
    this.showContent(report);

    const place = JSON.stringify([node, topic, watch?.page, watch?.page === 'history' && !watch.chosen]);
    if (place !== this.shown?.place && !this.body.matches(':focus-within')) this.body.scrollTop = 0;
    this.shown = { node, report, place };
    if (watch?.page === 'trends' && watch.pending) this.refresh();
  }

  private showContent({ topic, topicCount, takes, drawing, watch, kind }: Report): void {
    const { workbench, figure, actions, message } = this;
    if (watch) {
      const hasActions =
        watch.page === 'live' || watch.page === 'programmes' || (watch.page === 'history' && watch.total === 0);
      this.layOut([workbench.root, ...(hasActions ? [actions.root] : [])], true);
      return workbench.show(watch, drawing);
    }
    const lack = topic === undefined && topicCount > 0 ? 'noMatch' : takes.logs ? 'noReadings' : 'noData';
    message.textContent = text(`empty.${lack}`);
    this.layOut([drawing ? figure.root : message, actions.root]);
    figure.show(drawing, kind);
  }

  private showFailure(status: number): void {
    const isUndrawable = status === 400 || status === 500;
    // The tabs go with the page, so there would be no way off one that cannot be drawn.
    if (isUndrawable) this.question = {};
    this.showTrouble(isUndrawable ? 'undrawable' : status === 401 ? 'forbidden' : 'unreachable');
  }

  private showTrouble(key: string): void {
    this.shown = undefined;
    this.filter.hidden = true;
    this.topics.show([]);
    this.channels.show([]);
    this.message.textContent = text(`empty.${key}`);
    this.layOut([this.message]);
  }

  private layOut(content: HTMLElement[], hasPages = false): void {
    const { header, body, workbench, filePage } = this;
    arrange(
      this.parts,
      filePage ? [body] : hasPages ? [header, workbench.tabs, body, workbench.undo.root] : [header, body],
    );
    arrange(body, content);
  }

  private take(files: File[]): void {
    const { shown } = this;
    if (!shown?.report.takes.templates) return notify('warning', text('files.notHere'));
    if (!mayWrite()) return notify('warning', text('error.readOnly'));
    this.filePage?.close();
    this.request?.abort();
    const page: FilePage = new FilePage(shown.node, shown.report, files, (learned) => {
      if (this.filePage !== page) return;
      this.filePage = undefined;
      if (learned) {
        Object.assign(this.chosen, { node: shown.node, topic: learned.topic });
        this.question = { page: learned.from === 'log' ? 'history' : 'programmes' };
        this.filter.value = '';
      }
      this.refresh();
    });
    this.filePage = page;
    this.layOut([page.root]);
    page.show();
  }
}
