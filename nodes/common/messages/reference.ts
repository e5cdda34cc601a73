import type { NodeMessage } from 'node-red';
import { asError, InputError, OptionError } from '../../../src/base/errors';
import type { SpaceSettings } from '../../../src/options/algorithm-settings';
import { comparisonOptions } from '../../../src/options/comparison';
import { resolveOptions } from '../../../src/options/option';
import type { Sequence } from '../../../src/sequence/sequence';
import { assertUsable } from '../../../src/sequence/usable';
import { loadTemplates } from '../../../src/template/load';
import type { Template } from '../../../src/template/template';
import { holdsTemplates } from '../../../src/template/template-pattern';
import type { Config, Host } from '../lifecycle/behaviour';
import type { SequenceReader } from './sequence-reader';
import { timely } from '../state/timely';

export type Reference = { readonly sequence: Sequence } | { readonly templates: Template[] };

/** Gives nothing if the config has no reference, or it has no value for this message. A fixed one comes at once. */
export type FindReference = (msg: NodeMessage) => Promise<Reference | undefined> | Reference | undefined;

type Evaluate = (msg: NodeMessage, callback: (error: unknown, value: unknown) => void) => void;

/** Throws an OptionError for a reference that is bad whatever the message. */
export function referenceFinder(
  host: Host,
  config: Config,
  reader: SequenceReader,
  settings: SpaceSettings,
): FindReference {
  const { RED, node } = host;
  const { referenceType } = resolveOptions(comparisonOptions, config);
  const text = typeof config.reference === 'string' ? config.reference.trim() : config.reference;
  const explain = (cause: unknown): string => RED._('error.badReference', { cause: asError(cause).message });

  function read(value: unknown): Reference | undefined {
    if (value === undefined || value === null || value === '') return undefined;
    if (holdsTemplates(value)) return { templates: loadTemplates(value) };
    const sequence = reader.toSequence(value);
    assertUsable(sequence, settings);
    return { sequence };
  }

  function fixed(value: unknown): FindReference {
    const reference = read(value);
    return () => reference;
  }

  function evaluated(evaluate: Evaluate): FindReference {
    return async (msg) => {
      try {
        return read(await timely((answer) => evaluate(msg, answer)));
      } catch (cause) {
        throw new InputError(explain(cause), { cause });
      }
    };
  }

  try {
    if (!text || referenceType === 'json') return fixed(text);
    const source = String(text);
    if (referenceType === 'env') {
      const value: unknown = RED.util.evaluateNodeProperty(source, 'env', node, {});
      if (!value) throw new Error(RED._('error.notSet', { name: source }));
      return fixed(value);
    }
    if (referenceType === 'jsonata') {
      const expression = RED.util.prepareJSONataExpression(source, node);
      return evaluated((msg, callback) => RED.util.evaluateJSONataExpression(expression, msg, callback));
    }
    return evaluated((msg, callback) => RED.util.evaluateNodeProperty(source, referenceType, node, msg, callback));
  } catch (cause) {
    throw new OptionError(explain(cause), { cause });
  }
}
