import type { Template } from '../../../src/template/template';
import type { DistanceView, HitsView, Inspector, SimplifyView, View, WindowView } from '../../common/views/inspector';
import type { SegmentView } from '../../common/views/segment-view';
import type { WatchView } from '../../common/views/watch-view';
import { drawSegments } from './draw-segments';
import { drawComparison, drawHits, drawSimplification } from './draw-sequence';
import { drawStored, drawWindow, resultOf } from './draw-window';
import type { Drawing } from './plotting/drawing';
import type { Outlook } from './plotting/frame';
import { factOfField } from './plotting/reading-facts';
import { pageOf, type PageQuestion } from './watch/pages';
import type { WatchReport } from './watch/watch-report';

const MOST_TOPICS = 200;

export interface Question extends Outlook, PageQuestion {
  /** Absent or unknown: the first that has something to show. */
  readonly topic?: string;
  /** Only topics that contain it are listed. */
  readonly filter: string;
}

export type Action = 'flush' | 'reset' | 'templates';

export interface Report {
  readonly kind?: string;
  /** The first of the node's topics that match the filter, and the chosen one. */
  readonly topics: readonly string[];
  readonly topicCount: number;
  /** Absent while the node has no topic. */
  readonly topic?: string;
  readonly actions: readonly Action[];
  /** What may be dropped on it, also while it has no topic. */
  readonly takes: { readonly logs: boolean; readonly templates: boolean };
  readonly drawing?: Drawing;
  readonly watch?: WatchReport;
}

function contentOf(view: View, templates: readonly Template[], question: Question): Pick<Report, 'drawing' | 'watch'> {
  switch (view.kind) {
    case 'watch': {
      const { watch, drawing } = pageOf(view as WatchView, question, question);
      return {
        watch,
        drawing: drawing ?? (watch.page === 'live' ? drawSegments((view as WatchView).reading) : undefined),
      };
    }
    case 'segment':
      return { drawing: drawSegments(view as SegmentView) };
    case 'simplify':
      return { drawing: drawSimplification(view as SimplifyView, question) };
    case 'distance':
      return { drawing: drawComparison(view as DistanceView, question) };
    case 'hits':
      return { drawing: drawHits(view as HitsView, question) };
    default:
      return {
        drawing: drawWindow(
          { ...(view as WindowView), latest: (view as WindowView).latest ?? resultOf(templates) },
          question,
        ),
      };
  }
}

/** A find node has nothing to draw before its first hit, which is when a wrong field is best seen. */
function withField(drawing: Drawing | undefined, field: string): Drawing {
  const { facts, ...rest } = drawing ?? { headline: { key: 'noHit' }, facts: [], notes: [] };
  return { ...rest, facts: [factOfField(field), ...facts.filter(({ key }) => key !== 'noSequence')] };
}

export function reportOn(inspector: Inspector, question: Question): Report {
  const all = inspector.topics();
  const takes = { logs: inspector.uploads !== undefined, templates: inspector.importTemplates !== undefined };
  const lowerFilter = question.filter.toLowerCase();
  const matching = all.filter((each) => each.toLowerCase().includes(lowerFilter)).sort();
  const listed = matching.slice(0, MOST_TOPICS);
  const topic =
    matching.find((each) => each === question.topic) ?? listed.find((each) => inspector.view(each)) ?? listed.at(0);
  if (topic === undefined) return { topics: [], topicCount: all.length, actions: [], takes };

  const view = inspector.view(topic);
  // A watch node would copy its templates for this.
  const templates =
    view?.kind === 'watch' ? (view as WatchView).machine.programmes.templates : (inspector.templates?.(topic) ?? []);
  const offered: Record<Action, unknown> = {
    flush: inspector.flush,
    reset: inspector.reset,
    templates: templates.length,
  };
  const content = view
    ? contentOf(view, templates, question)
    : { drawing: templates.length > 0 ? drawStored(templates, question) : undefined };
  const field = inspector.guessed?.(topic);
  return {
    kind: view?.kind,
    topics: [...new Set([...listed, topic])],
    topicCount: all.length,
    topic,
    actions: (Object.keys(offered) as Action[]).filter((action) => offered[action]),
    takes,
    ...content,
    ...(field && { drawing: withField(content.drawing, field) }),
  };
}
