import * as v from 'valibot';
import { describeValue, InputError } from '../base/errors';
import { parseJson, textIn } from '../input/text/text';
import { METRICS, spaceOptions } from '../options/algorithms';
import type { Point } from '../sequence/sequence';
import { routeSchema } from './route';
import { type Template, TEMPLATE_VERSION } from './template';
import { dimensionOf, hasOutlines } from './template-points';

const finite = v.pipe(v.number(), v.finite());
const amount = v.pipe(finite, v.minValue(0));
const natural = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const usual = v.object({ mean: amount, spread: amount });
const state = v.union([finite, v.string()]);
const positive = v.pipe(finite, v.gtValue(0));
const points = v.pipe(v.union([v.array(state), v.array(v.pipe(v.array(state), v.minLength(1)))]), v.minLength(1));
const norm = v.object({ median: finite, spread: positive });
const lengthNorm = v.object({ median: amount, spread: positive });

const norms = v.object({
  step: v.nullable(positive),
  states: v.exactOptional(v.array(v.union([state, v.array(state)]))),
  scales: v.array(v.object({ origin: finite, size: positive })),
  topShare: v.pipe(amount, v.maxValue(1)),
  seconds: v.nullable(lengthNorm),
  samples: v.object({ median: v.pipe(finite, v.minValue(1)), spread: positive }),
  top: v.array(norm),
  average: v.array(norm),
  shape: norm,
  phases: v.array(v.object({ length: v.nullable(norm), level: v.array(norm) })),
  following: v.array(amount),
});

const templateSchema = v.object({
  version: v.picklist([1, TEMPLATE_VERSION]),
  points,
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
  unit: v.exactOptional(v.string()),
  learning: v.exactOptional(v.boolean()),
  norms: v.exactOptional(norms),
  examples: v.exactOptional(
    v.pipe(
      v.array(
        v.object({ points, samples: natural, seconds: v.nullable(amount), trusted: v.exactOptional(v.boolean()) }),
      ),
      v.minLength(1),
    ),
  ),
  route: v.exactOptional(routeSchema),
  id: v.exactOptional(natural),
  name: v.exactOptional(v.string()),
});

/** What the schema cannot see: whether the parts agree. */
function inconsistency({ points, phases, seconds, route, options: { metric } }: Template): string | undefined {
  const widths = points.map((point) => (Array.isArray(point) ? point.length : 1));
  const measuresStates = metric === 'discrete' || metric === 'custom';
  const levels = measuresStates || metric === 'haversine' ? 0 : widths[0];
  if (widths.some((width) => width !== widths[0])) return 'its points differ in dimension';
  if (!measuresStates && points.flat().some((value) => typeof value === 'string')) return 'its points are not numbers';
  if (route && metric !== 'haversine') return 'it has a route, but its metric is not haversine';
  if (metric === 'haversine' && widths[0] !== 2) return 'its points are not [latitude, longitude]';
  if (phases.length !== points.length) return `it has ${points.length} points but ${phases.length} phases`;
  if (phases.some(({ level }) => level.length !== levels)) return `each phase must have ${levels} levels`;
  if (phases.some((phase) => !phase.seconds !== !seconds)) return 'only some of its parts have seconds';
  return undefined;
}

function inconsistencyOfNorms(template: Template): string | undefined {
  const { norms, examples, points, options } = template;
  if (!norms && !examples) return undefined;
  if (!norms || !examples) return 'it needs both norms and examples, or neither';
  const { states, scales, top, average, phases, step, seconds } = norms;
  const dimension = dimensionOf(template);
  const width = states ? states.length + 1 : dimension;
  const isPoint = (point: Point): boolean =>
    Array.isArray(point)
      ? point.length === dimension && (!!states || point.every((value) => typeof value === 'number'))
      : dimension === 1 && (!!states || typeof point === 'number');
  if (!hasOutlines(options.metric) || !states !== (options.metric !== 'discrete'))
    return 'its norms do not fit its metric';
  if (scales.length !== width || average.length !== width || top.length !== (states ? 0 : width))
    return `its norms must have ${width} channels`;
  if (phases.length !== points.length || phases.some(({ level }) => level.length > top.length))
    return 'its norms do not fit its phases';
  if (examples.some((example) => example.points.length !== examples[0].points.length || !example.points.every(isPoint)))
    return 'its examples do not fit its points, or each other';
  if ([seconds, ...examples.map((example) => example.seconds)].some((part) => (part === null) !== (step === null)))
    return 'only some of its parts have seconds';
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
  const fault = inconsistency(result.output) ?? inconsistencyOfNorms(result.output);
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
