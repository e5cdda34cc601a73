import { element, icon } from '../../../common/forms/dom';
import type { ProgrammeCard, ProgrammesPage } from '../../server/watch/watch-report';
import { counted, dotted, text } from '../parts/texts';
import { arrange, mayWrite, paragraph, Region, writeButton } from '../parts/widgets';
import { SidebarPlot } from '../plot/sidebar-plot';
import { dotOf, measuresOf } from './cycle-words';
import type { Desk, WatchPage } from './page';

class Card {
  private readonly name = element('input', {
    type: 'text',
    maxLength: 80,
    ariaLabel: text('programmes.name'),
    title: text('programmes.nameTip'),
  });
  private readonly measures = paragraph('dtw-fact');
  readonly plot = new SidebarPlot({ low: true });
  private readonly buttons = new Region('dtw-actions');
  readonly root: HTMLElement;
  /** As the node has it. */
  private known?: string;
  /** What the box held before the user typed. */
  private settled = '';

  constructor(
    private readonly id: number,
    private readonly desk: Desk,
  ) {
    const { name } = this;
    const label = element('label', { className: 'dtw-name' }, dotOf(id), name, icon('pencil'));
    this.root = element('section', { className: 'dtw-card' }, label, this.measures, this.plot.root, this.buttons.root);
    name.onfocus = () => name.select();
    name.onblur = () => this.rename();
    name.onkeydown = ({ key }) => {
      if (key === 'Escape') name.value = this.settled;
      if (key === 'Enter') this.rename();
    };
  }

  show({ name, count, plot, ...measures }: ProgrammeCard, cards: readonly ProgrammeCard[]): void {
    // What is being typed is left alone.
    if (name !== this.known) this.name.value = this.settled = this.known = name;
    this.name.disabled = !mayWrite();
    this.measures.textContent = dotted(
      counted('cycles', count),
      measuresOf(measures),
      plot.phases.length > 0 && counted('phases', plot.phases.length),
    );
    this.plot.show({ plot, title: name, kind: 'watch' });
    const others = cards.filter(({ id }) => id !== this.id).map(({ id, name }): [number, string] => [id, name]);
    this.buttons.show(others, () => [
      ...(others.length > 0 ? this.mergerWith(others) : []),
      writeButton('forgetProgramme', 'trash-o', () => void this.desk.command({ action: 'forget', programme: this.id })),
    ]);
  }

  private rename(): void {
    const { value: name } = this.name;
    if (name === this.settled) return;
    this.settled = name;
    // The node may refuse it, or put its own name in place of an empty one.
    void this.desk.command({ action: 'name', programme: this.id, name }).then(() => (this.known = undefined));
  }

  /** A list that merged on change would do so at the first arrow key, so a button follows it. */
  private mergerWith(others: [id: number, name: string][]): HTMLElement[] {
    const prompt = text('programmes.mergeInto');
    const options = [new Option(prompt, ''), ...others.map(([id, name]) => new Option(name, String(id)))];
    const list = element('select', { name: 'into', ariaLabel: prompt, disabled: !mayWrite() }, ...options);
    const merge = writeButton(
      'merge',
      'compress',
      () => void this.desk.command({ action: 'merge', programme: this.id, into: Number(list.value) }),
      { hidden: true },
    );
    list.onchange = () => (merge.hidden = list.value === '');
    return [list, merge];
  }
}

/** What the machine has been found to do, for the user to name and to tidy. */
export class Programmes implements WatchPage<ProgrammesPage> {
  readonly root = element('div');
  private readonly empty = paragraph('dtw-empty', text('programmes.empty'));
  private cards = new Map<number, Card>();

  constructor(private readonly desk: Desk) {}

  show({ cards }: ProgrammesPage): void {
    const before = this.cards;
    this.cards = new Map(cards.map(({ id }) => [id, before.get(id) ?? new Card(id, this.desk)]));
    for (const [id, card] of before) if (!this.cards.has(id)) card.plot.show(undefined);
    arrange(this.root, cards.length > 0 ? Array.from(this.cards.values(), ({ root }) => root) : [this.empty]);
    for (const card of cards) this.cards.get(card.id)?.show(card, cards);
  }
}
