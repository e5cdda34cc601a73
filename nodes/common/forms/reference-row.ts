import * as v from 'valibot';
import { comparisonOptions } from '../../../src/options/comparison';
import { textOption } from '../../../src/options/option';
import { asText, type Control } from './controls';
import { element } from './dom';
import type { Row, Values } from './field';

const { referenceType } = comparisonOptions;

/** The typed input's name for a blank reference. */
const STORED = 'stored';

const hiddenInput: Control = (slot, { id, value }) => {
  slot.append(element('input', { id, type: 'hidden', value }));
  slot.style.display = 'none';
};

const typedReference: Control = (slot, { id, value, own }) => {
  const reference = element('input', { id, type: 'hidden', value });
  const box = element('input', { type: 'text', value });
  const type = $(`#${id}Type`);
  slot.append(reference, box);
  $(box).typedInput({
    default: value.trim() === '' ? STORED : type.val() || referenceType.fallback,
    types: [{ value: STORED, label: own(STORED), hasValue: false }, ...(referenceType.choices ?? [])],
  });
  $(slot).on('input change keyup', ({ target }) => {
    // Node-RED announces a change of every property when a form opens.
    if (target === reference) return;
    const chosen = $(box).typedInput('type');
    reference.value = chosen === STORED ? '' : $(box).typedInput('value');
    if (chosen !== STORED) type.val(chosen);
  });
};

// A flow that was written by hand may hold the sequence itself in place of its text.
const anything = { ...textOption(undefined), schema: v.unknown() };

/** A typed input for a sequence or templates. Its text is the property `name`, and its type `nameType`. */
export function referenceRow(name: string): Row {
  function assertParses(values: Values): void {
    if (values[name] !== undefined && values[`${name}Type`] === 'json') JSON.parse(asText(values[name]));
  }
  return [
    { name: `${name}Type`, option: referenceType, control: hiddenInput },
    { name, option: anything, control: typedReference, check: assertParses },
  ];
}
