import { describeValue, OptionError } from '../../base/errors';
import type { SpaceSettings } from '../../options/algorithm-settings';
import type { Sequence } from '../../sequence/sequence';
import type { Space } from '../../sequence/space';
import { loadTemplates } from '../load';
import type { Template } from '../template';
import { centerOfTemplate } from '../template-points';

/** What one window's clustering hands to the next, as the option `previous`. A whole `Clustering` will do. */
export interface PreviousClustering {
  centers: readonly Template[];
  nextId: number;
  retired?: readonly Template[];
}

/** The last window's result. */
export interface Past {
  readonly templates: readonly Template[];
  readonly retired: readonly Template[];
  /** The points of both. */
  readonly centers: readonly Sequence[];
  readonly ids: readonly number[];
  readonly nextId: number;
}

/** A list of templates that may be empty or absent. */
export const loadAny = (list: unknown): Template[] =>
  list === undefined || (Array.isArray(list) && list.length === 0) ? [] : loadTemplates(list);

export function pastOf(previous: PreviousClustering | undefined): Past {
  if (previous === undefined || previous === null)
    return { templates: [], retired: [], centers: [], ids: [], nextId: 1 };
  if (!Array.isArray(previous.centers) || !Number.isSafeInteger(previous.nextId)) {
    throw new OptionError(
      `previous must be a clustering's result, with centers and nextId, not ${describeValue(previous)}.`,
    );
  }
  const [loaded, gone] = [previous.centers, previous.retired].map(loadAny);
  let nextId = [...loaded, ...gone].reduce((next, { id = 0 }) => Math.max(next, id + 1), Math.max(previous.nextId, 1));
  const ids = loaded.map(({ id }, at) => (id && loaded.findIndex((other) => other.id === id) === at ? id : nextId++));
  const templates = loaded.map((template, at) => ({ ...template, id: ids[at] }));
  const retired = gone.filter(
    ({ id }, at) => id && !ids.includes(id) && gone.findIndex((other) => other.id === id) === at,
  );
  return { templates, retired, centers: [...templates, ...retired].map(centerOfTemplate), ids, nextId };
}

export interface Shape {
  readonly points: Float64Array;
  readonly template: Template;
}

/** Those of the templates that can be compared with this window's: a changed flow may have left others. */
export function comparableShapes(templates: readonly Template[], space: Space, { normalize }: SpaceSettings): Shape[] {
  return templates.flatMap((template) => {
    const center = centerOfTemplate(template);
    const { options } = template;
    const alike =
      center.dimension === space.dimension && options.metric === space.metric && options.normalize === normalize;
    return alike ? [{ points: space.codesOf(center), template }] : [];
  });
}
