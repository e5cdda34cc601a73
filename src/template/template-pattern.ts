// A template as something to search for.
import { InputError, OptionError } from '../base/errors';
import { sum } from '../base/sum';
import { textIn } from '../input/text/text';
import type { SpaceSettings } from '../options/algorithm-settings';
import type { Sequence } from '../sequence/sequence';
import type { Template } from './template';
import { centerOfTemplate } from './template-points';

const LONGEST_EXPANSION = 1_000_000;

/** Whether a value is meant as one or more templates, rather than as a sequence. */
export function holdsTemplates(value: unknown): boolean {
  const text = textIn(value);
  if (text !== undefined) return text.includes('"phases"');
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return typeof first === 'object' && first !== null && 'phases' in first;
}

/** A template brings its own power and metric. One that was learned as it came may still be sought at any level. */
export function spaceOfTemplate({ options }: Template, given: SpaceSettings): SpaceSettings {
  if (options.metric === 'custom' && typeof given.metric !== 'function') {
    throw new OptionError(
      'The template was learned with a function as its metric. Pass that function as metric again.',
    );
  }
  return {
    power: options.power,
    metric: options.metric === 'custom' ? given.metric : options.metric,
    normalize: options.normalize === 'none' ? given.normalize : options.normalize,
  };
}

/**
 * The template's points, each repeated for as long as its phase usually lasts. A distance is a sum, so the points alone
 * are nearer to a brief flicker that passes through their levels than to a whole cycle.
 */
export function expandedTemplate(template: Template): Sequence {
  const center = centerOfTemplate(template);
  const { dimension } = center;
  const lengths = template.phases.map(({ samples }) => samples.mean);
  if (sum(lengths) > LONGEST_EXPANSION) {
    throw new InputError(`The template stands for over ${LONGEST_EXPANSION} points, which is too long for a pattern.`);
  }
  const values: number[] = [];
  let until = 0;
  lengths.forEach((length, phase) => {
    until += length;
    do for (let channel = 0; channel < dimension; channel++) values.push(center.values[phase * dimension + channel]);
    while (values.length < Math.round(until) * dimension);
  });
  return { ...center, values: Float64Array.from(values) };
}
