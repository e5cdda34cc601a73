import type { DistanceView, Inspector, SimplifyView, View, WindowView } from '../../common/views/inspector';
import type { SegmentView } from '../../common/views/segment-view';
import { drawSegments } from './draw-segments';
import { drawComparison, drawSimplification } from './draw-sequence';
import { drawWindow } from './draw-window';
import type { Action, Drawing, Report } from './drawing';
import type { Outlook } from './frame';

const MOST_TOPICS = 200;

export interface Question extends Outlook {
  /** Absent or unknown: the first that has something to show. */
  readonly topic?: string;
  /** Only topics that contain it are listed. */
  readonly filter: string;
}

function draw(view: View, outlook: Outlook): Drawing {
  switch (view.kind) {
    case 'segment':
      return drawSegments(view as SegmentView);
    case 'simplify':
      return drawSimplification(view as SimplifyView, outlook);
    case 'distance':
      return drawComparison(view as DistanceView, outlook);
    default:
      return drawWindow(view as WindowView, outlook);
  }
}

export function reportOn(inspector: Inspector, { topic: wanted, filter, ...outlook }: Question): Report {
  const all = inspector.topics();
  const lowerFilter = filter.toLowerCase();
  const matching = all.filter((each) => each.toLowerCase().includes(lowerFilter)).sort();
  const listed = matching.slice(0, MOST_TOPICS);
  const topic = matching.find((each) => each === wanted) ?? listed.find((each) => inspector.view(each)) ?? listed.at(0);
  if (topic === undefined) return { topics: [], topicCount: all.length, actions: [] };

  const view = inspector.view(topic);
  const offered: Record<Action, unknown> = {
    flush: inspector.flush,
    reset: inspector.reset,
    templates: inspector.templates?.(topic).length,
  };
  return {
    kind: view?.kind,
    topics: [...new Set([...listed, topic])],
    topicCount: all.length,
    topic,
    actions: (Object.keys(offered) as Action[]).filter((action) => offered[action]),
    drawing: view && draw(view, outlook),
  };
}
