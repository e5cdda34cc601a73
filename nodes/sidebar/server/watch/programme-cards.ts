import type { Machine } from '../../../../src/stream/watch/machine';
import type { Programme } from '../../../../src/stream/watch/memory/programmes';
import { kindOfTemplate } from '../../../../src/stream/watch/memory/kinds';
import { median } from '../../../../src/template/measuring/quantiles';
import { addTemplate } from '../plotting/draw-template';
import { frameFor, type Outlook } from '../plotting/frame';
import { PlotBuilder } from '../plotting/plot-builder';
import { amountOf } from './cycle-rows';
import type { ProgrammeCard } from './watch-report';

/** By the id that the user knows. Merged programmes have several templates. */
export function shownProgrammes({ programmes }: Machine): Map<number, Programme[]> {
  const shown = new Map<number, Programme[]>();
  for (const template of programmes.templates) {
    const id = programmes.shownId(template.id);
    shown.set(id, [...(shown.get(id) ?? []), template]);
  }
  return shown;
}

export function cardsOf(machine: Machine, outlook: Outlook): ProgrammeCard[] {
  return Array.from(shownProgrammes(machine), ([id, templates]) => {
    const alike = templates.filter((template) => kindOfTemplate(template) === kindOfTemplate(templates[0]));
    const builder = new PlotBuilder(frameFor([], alike, outlook));
    for (const template of alike) addTemplate(builder, template, id);
    const own = machine.history.cycles.filter(({ programme }) =>
      templates.some((template) => template.id === programme),
    );
    const amounts = own.flatMap((cycle) => amountOf(cycle, outlook.unit) ?? []);
    return {
      id,
      name: machine.programmes.nameOf(id),
      count: templates.reduce((total, { count }) => total + count, 0),
      seconds: templates[0].seconds?.mean,
      amount: amounts[0] && { ...amounts[0], value: median(amounts.map(({ value }) => value)) },
      plot: builder.toPlot(),
    };
  }).sort((a, b) => a.id - b.id);
}
