import { element } from '../../common/forms/dom';
import type { Report } from '../server/drawing';
import { Actions, routeOf } from './actions';
import { Figure } from './figure';
import { Picker } from './picker';
import { text } from './texts';

const POLL_MS = 1000;
const TIMEOUT_MS = 15_000;

/** In the order of interest, for when the user has selected none. */
const TYPES = ['dtw-mean', 'dtw-k-cluster', 'dtw-distance', 'dtw-find', 'dtw-simplify', 'dtw-segment'];

function nodesInView(): EditorNode[] {
  const nodes: EditorNode[] = [];
  RED.nodes.eachNode((node) => {
    if (node.z === RED.workspaces.active() && TYPES.includes(node.type)) nodes.push(node);
  });
  return nodes.sort((a, b) => TYPES.indexOf(a.type) - TYPES.indexOf(b.type));
}

/** The sidebar tab. It follows the selection, and asks the runtime only while it can be seen. */
export class Panel {
  readonly root = element('div', { className: 'dtw-sidebar' });
  private readonly chosen: { node?: string; topic?: string; channel?: string } = {};
  private readonly nodes = this.pickerFor('node');
  private readonly topics = this.pickerFor('topic');
  private readonly channels = this.pickerFor('channel');
  private readonly filter = element('input', {
    type: 'search',
    placeholder: text('filter'),
    ariaLabel: text('filter'),
  });
  private readonly actions = new Actions(() => this.refresh());
  private readonly figure = new Figure();
  private readonly resizes = new ResizeObserver(() => this.refresh());
  private readonly timer = setInterval(() => this.request ?? this.refresh(), POLL_MS);
  /** The chosen topic is the last node's, and is kept only if this node has a plot for it too. */
  private carriedOver = false;
  private request?: JQuery.jqXHR;

  constructor() {
    const pickers = element('header', {}, this.nodes.root, this.filter, this.topics.root, this.channels.root);
    this.root.append(pickers, this.figure.root, this.actions.root);
    this.filter.oninput = () => this.refresh();
    this.resizes.observe(this.root);
    RED.events.on('workspace:change', () => this.refresh());
    RED.events.on('view:selection-changed', ({ nodes = [] }: { nodes?: EditorNode[] }) => {
      if (nodes.length === 1 && TYPES.includes(nodes[0].type)) this.choose('node', nodes[0].id);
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
    this.refresh();
  }

  private refresh(): void {
    this.request?.abort();
    const { width, left } = this.root.getBoundingClientRect();
    if (document.hidden || width === 0 || left >= innerWidth) return;

    const nodes = nodesInView();
    const node = (nodes.find(({ id }) => id === this.chosen.node) ?? nodes.at(0))?.id;
    this.nodes.show(
      nodes.map((each) => [each.id, each.name || RED.nodes.getType(each.type).paletteLabel()]),
      node,
    );
    if (node === undefined) return this.showMessage('noNode');

    const { topic, channel } = this.chosen;
    const data = { topic, channel, filter: this.filter.value };
    this.request = $.ajax({ url: routeOf(node), data, dataType: 'json', timeout: TIMEOUT_MS })
      .always(() => (this.request = undefined))
      .done((report: Report | null) => (report ? this.show(node, report) : this.showMessage('notRunning')))
      .fail(({ status }, why) => why === 'abort' || this.showMessage(status === 401 ? 'forbidden' : 'unreachable'));
  }

  private show(node: string, report: Report): void {
    const { topics, topicCount, topic, actions, drawing } = report;
    const startAfresh = this.carriedOver && !drawing;
    this.carriedOver = false;
    if (startAfresh) {
      this.chosen.topic = undefined;
      return this.refresh();
    }
    const channels = drawing?.plot?.channels ?? [];
    const channel = Number(this.chosen.channel) < channels.length ? this.chosen.channel : '0';
    // Otherwise a new topic that sorts first would take over the plot.
    if (drawing) this.chosen.topic = topic;
    this.filter.hidden = topics.length >= topicCount && this.filter.value === '';
    this.topics.show(
      topics.map((each) => [each, each || text('noTopic')]),
      topic,
    );
    this.channels.show(channels.length > 1 ? channels.map((name, at) => [String(at), name]) : [], channel);
    this.actions.show(actions, topic === undefined ? undefined : { node, topic });
    if (topic === undefined && topicCount > 0) this.figure.showMessage('noMatch');
    else this.figure.show(report);
  }

  private showMessage(key: string): void {
    this.filter.hidden = true;
    this.topics.show([]);
    this.channels.show([]);
    this.actions.show([]);
    this.figure.showMessage(key);
  }
}
