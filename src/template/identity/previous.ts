import { describeValue, OptionError } from '../../base/errors';
import type { ClusterSettings } from '../../options/algorithm-settings';
import type { Sequence } from '../../sequence/sequence';
import type { Space } from '../../sequence/space';
import { loadTemplates } from '../load';
import type { Template } from '../template';
import { centerOfTemplate } from '../template-points';
import type { Shape } from './ids';

/** What one window's clustering hands to the next, as the option `previous`. A whole `Clustering` will do. */
export interface PreviousClustering {
  centers: readonly Template[];
  nextId: number;
}

/** The last window's result. */
export interface Past {
  readonly templates: readonly Template[];
  readonly centers: readonly Sequence[];
  readonly ids: readonly number[];
  readonly nextId: number;
}

export function pastOf(previous: PreviousClustering | undefined): Past {
  if (previous === undefined || previous === null) return { templates: [], centers: [], ids: [], nextId: 1 };
  if (!Array.isArray(previous.centers) || !Number.isSafeInteger(previous.nextId)) {
    throw new OptionError(
      `previous must be a clustering's result, with centers and nextId, not ${describeValue(previous)}.`,
    );
  }
  const loaded = previous.centers.length > 0 ? loadTemplates(previous.centers) : [];
  let nextId = loaded.reduce((next, { id = 0 }) => Math.max(next, id + 1), Math.max(previous.nextId, 1));
  const ids = loaded.map(({ id }, at) => (id && loaded.findIndex((other) => other.id === id) === at ? id : nextId++));
  const templates = loaded.map((template, at) => ({ ...template, id: ids[at] }));
  return { templates, centers: templates.map(centerOfTemplate), ids, nextId };
}

/** Those of the past centres that can be compared with this window's: a changed flow may have left others. */
export function comparableShapes(past: Past, space: Space, { normalize }: ClusterSettings): Shape[] {
  return past.templates.flatMap((template, at) => {
    const center = past.centers[at];
    const { options } = template;
    const alike =
      center.dimension === space.dimension && options.metric === space.metric && options.normalize === normalize;
    return alike ? [{ points: space.codesOf(center), template }] : [];
  });
}
