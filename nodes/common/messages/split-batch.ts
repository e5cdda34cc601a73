import type { NodeAPI, NodeMessage } from 'node-red';
import { type Sequence, toPoints } from '../../../src/sequence/sequence';
import { stripControls } from './message-reader';

/** Gives each sequence of a batch a message, as the Split node would, so that a Join node can gather the answers. */
export function splitBatch(
  { util }: NodeAPI,
  msg: NodeMessage,
  property: string,
  sequences: readonly Sequence[],
): (index: number) => NodeMessage {
  const { parts, weight, timestamp } = msg;
  const id = util.generateId();
  // What is the whole batch's is taken out first, or each part would hold a copy of it.
  const batchWide = ['_msgid', 'times', 'weight', 'timestamp', property];
  const common = util.cloneMessage(Object.fromEntries(Object.entries(msg).filter(([key]) => !batchWide.includes(key))));
  util.setMessageProperty(common, property, null, true);

  return (index) => {
    const sequence = sequences[index];
    const part: NodeMessage = util.cloneMessage(common);
    util.setMessageProperty(part, property, toPoints(sequence), true);
    for (const [name, value] of Object.entries({ weight, timestamp })) {
      if (value !== undefined) part[name] = Array.isArray(value) ? value[index] : value;
    }
    if (sequence.times) part.times = Array.from(sequence.times);
    if (sequence.fields) part.fields = [...sequence.fields];
    if (sequence.unit) part.unit = sequence.unit;
    part.parts = { id, type: 'array', index, count: sequences.length, len: 1, ...(parts ? { parts } : {}) };
    // A control that is passed on belongs to the end of the batch.
    if (index < sequences.length - 1) stripControls(part);
    return part;
  };
}
