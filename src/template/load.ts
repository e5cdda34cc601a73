import * as v from 'valibot';
import { describeValue, InputError } from '../base/errors';
import { parseJson, textIn } from '../input/text/text';
import { METRICS, spaceOptions } from '../options/algorithms';
import { type Template, TEMPLATE_VERSION } from './template';

const finite = v.pipe(v.number(), v.finite());
const amount = v.pipe(finite, v.minValue(0));
const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const usual = v.object({ mean: amount, spread: amount });
const state = v.union([finite, v.string()]);

const templateSchema = v.object({
  version: v.literal(TEMPLATE_VERSION),
  points: v.pipe(v.union([v.array(state), v.array(v.pipe(v.array(state), v.minLength(1)))]), v.minLength(1)),
  phases: v.array(
    v.object({
      samples: usual,
      seconds: v.nullable(usual),
      level: v.array(v.object({ mean: finite, spread: amount })),
      deviation: usual,
    }),
  ),
  samples: usual,
  seconds: v.nullable(usual),
  distance: usual,
  count: natural,
  options: v.object({
    power: v.pipe(finite, v.minValue(1)),
    metric: v.picklist([...METRICS, 'custom']),
    normalize: spaceOptions.normalize.schema,
  }),
  fields: v.exactOptional(v.array(v.string())),
  id: v.exactOptional(natural),
  name: v.exactOptional(v.string()),
});

/** What the schema cannot see: whether the parts agree. */
function inconsistency({ points, phases, seconds, options: { metric } }: Template): string | undefined {
  const widths = points.map((point) => (Array.isArray(point) ? point.length : 1));
  const measuresStates = metric === 'discrete' || metric === 'custom';
  const levels = measuresStates || metric === 'haversine' ? 0 : widths[0];
  if (widths.some((width) => width !== widths[0])) return 'its points differ in dimension';
  if (!measuresStates && points.flat().some((value) => typeof value === 'string')) return 'its points are not numbers';
  if (phases.length !== points.length) return `it has ${points.length} points but ${phases.length} phases`;
  if (phases.some(({ level }) => level.length !== levels)) return `each phase must have ${levels} levels`;
  if (phases.some((phase) => !phase.seconds !== !seconds)) return 'only some of its parts have seconds';
  return undefined;
}

function loadTemplate(value: unknown, label: string): Template {
  const version = (value as Partial<Template> | null | undefined)?.version;
  if (typeof version === 'number' && version > TEMPLATE_VERSION) {
    throw new InputError(
      `${label} has version ${version}, but this release reads up to ${TEMPLATE_VERSION}. Update the package.`,
    );
  }
  if (version === undefined) {
    throw new InputError(
      `${label} is ${describeValue(value)} without a version. Use what a mean or a clustering gave as its templates.`,
    );
  }
  const result = v.safeParse(templateSchema, value, { abortEarly: true });
  if (!result.success) {
    const [issue] = result.issues;
    throw new InputError(`${label} is damaged: ${v.getDotPath(issue)} is ${describeValue(issue.input)}.`);
  }
  const fault = inconsistency(result.output);
  if (fault) throw new InputError(`${label} is damaged: ${fault}.`);
  return result.output;
}

/** Validates and copies one template or a list of them, given as objects, JSON text or bytes. */
export function loadTemplates(value: unknown): Template[] {
  const text = textIn(value);
  const content = text === undefined ? value : parseJson(text.trim());
  if (!Array.isArray(content)) return [loadTemplate(content, 'The template')];
  if (content.length === 0) throw new InputError('The list of templates is empty.');
  return Array.from(content, (template, index) => loadTemplate(template, `The template at index ${index}`));
}
