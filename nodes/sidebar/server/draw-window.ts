import type { Template } from '../../../src/template/template';
import { dimensionOf } from '../../../src/template/template-points';
import type { WindowView } from '../../common/views/inspector';
import { addTemplate } from './plotting/draw-template';
import type { Drawing } from './plotting/drawing';
import { frameFor, type Outlook } from './plotting/frame';
import { PlotBuilder } from './plotting/plot-builder';
import { evenIndices, evenSample } from './plotting/thinning';

const MOST_MEMBERS = 30;
const MOST_WAITING = 15;
const MOST_CLUSTERS = 20;

/** The last window's sequences under its templates, and those that wait for the next. */
export function drawWindow({ kind, waiting, waitingCount, latest }: WindowView, outlook: Outlook): Drawing {
  const { sequences = [], labels = [], templates = [] } = latest ?? {};
  const dimension = templates[0] ? dimensionOf(templates[0]) : waiting[0]?.dimension;
  const next = evenSample(waiting, MOST_WAITING).filter((sequence) => sequence.dimension === dimension);
  const all = [...sequences, ...next];
  const collecting = { key: 'collecting', values: { total: waitingCount } };
  if (all.length + templates.length === 0) return { headline: collecting, facts: [], notes: [] };

  const builder = new PlotBuilder(frameFor(all, templates, outlook));
  const idOf = (index: number): number => templates[index].id ?? index + 1;
  const clusterOf = (index: number): number | undefined => (kind === 'cluster' ? idOf(index) : undefined);
  for (const at of evenIndices(0, sequences.length - 1, MOST_MEMBERS)) {
    builder.addSequence('member', sequences[at], { cluster: clusterOf(labels[at]) });
  }
  for (const sequence of next) builder.addSequence('waiting', sequence);
  const drawn = templates.slice(0, MOST_CLUSTERS);
  drawn.forEach((template, index) => addTemplate(builder, template, clusterOf(index)));

  const plot = builder.toPlot();
  if (!latest) return { plot, headline: collecting, facts: [], notes: [] };
  const values = { ...(kind === 'cluster' && { clusters: templates.length }), total: latest.count };
  return {
    plot,
    headline: { key: kind, values },
    facts: [{ key: 'waiting', values: { total: waitingCount } }],
    notes: latest.proof ? [latest.proof] : [],
    clusters:
      kind === 'cluster' ? drawn.map(({ count, name }, index) => ({ id: idOf(index), size: count, name })) : undefined,
  };
}

/** Of a window, only its templates outlast a deploy. */
export function resultOf(templates: readonly Template[]): WindowView['latest'] {
  const count = templates.reduce((total, template) => total + template.count, 0);
  return templates.length > 0 ? { sequences: [], labels: [], count, templates, proof: '' } : undefined;
}

/** For a node that holds templates, and has had no sequence since it started. */
export function drawStored(all: readonly Template[], outlook: Outlook): Drawing {
  const isLikeTheFirst = (template: Template): boolean =>
    dimensionOf(template) === dimensionOf(all[0]) && template.options.metric === all[0].options.metric;
  const latest = resultOf(all.filter(isLikeTheFirst));
  const kind = all.length > 1 ? 'cluster' : 'mean';
  const drawing = drawWindow({ kind, waiting: [], waitingCount: 0, latest }, outlook);
  return { ...drawing, headline: { key: 'stored', values: { total: all.length } }, facts: [{ key: 'noSequence' }] };
}
