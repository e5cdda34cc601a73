import type { NodeAPI, NodeMessage } from 'node-red';
import { toPoints } from '../../../src/sequence/sequence';
import type { ClosedWindow } from '../../../src/stream/window/groups';
import type { MessageReader } from '../messages/message-reader';
import type { WindowResult } from './learner';

const RESULT_PROPERTIES = ['topic', 'payload', 'templates', 'dtw', 'window', 'times', 'weight', 'timestamp', 'fields'];

/** The group goes into the topic, and where `groupBy` finds it too, unless the result is there. */
function messageOf({ util }: NodeAPI, { groupBy }: MessageReader, window: ClosedWindow): NodeMessage {
  const { group, start, end, entries, closedBy } = window;
  const msg: NodeMessage = { topic: group, window: { start, end, count: entries.length, closedBy } };
  const [outermost] = util.normalisePropertyExpression(groupBy);
  if (!RESULT_PROPERTIES.includes(String(outermost))) util.setMessageProperty(msg, groupBy, group, true);
  return msg;
}

export function resultMessage(
  RED: NodeAPI,
  reader: MessageReader,
  window: ClosedWindow,
  { payload, templates, quality }: WindowResult,
  proof: string,
): NodeMessage {
  const dtw = { ...quality, notes: [...quality.notes, proof] };
  return { ...messageOf(RED, reader, window), payload, templates: structuredClone(templates), dtw };
}

/** The window's sequences as a batch, which a node with `input: "batch"` takes as it is. */
export function failureMessage(RED: NodeAPI, reader: MessageReader, window: ClosedWindow): NodeMessage {
  const { entries } = window;
  const { fields } = entries[0].sequence;
  return {
    ...messageOf(RED, reader, window),
    payload: entries.map(({ sequence }) => toPoints(sequence)),
    times: entries.map(({ sequence: { times } }) => (times ? Array.from(times) : null)),
    timestamp: entries.map(({ eventTime }) => eventTime ?? null),
    weight: entries.map(({ weight }) => weight),
    ...(fields && { fields: [...fields] }),
  };
}
