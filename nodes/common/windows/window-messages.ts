import type { NodeAPI, NodeMessage } from 'node-red';
import { toPoints } from '../../../src/sequence/sequence';
import type { ClosedWindow } from '../../../src/stream/window/groups';
import { type MessageReader, resolvePath, stripControls } from '../messages/message-reader';
import type { WindowResult } from './learner';

const RESULT_PROPERTIES = ['topic', 'payload', 'templates', 'dtw', 'window', 'times', 'weight', 'timestamp', 'fields'];

/** A list with an entry further out than this would be slow to copy. */
const LARGEST_INDEX = 1000;

/** One that is nested too deep to be copied leaves nothing. */
function copyOf({ util }: NodeAPI, msg: NodeMessage): NodeMessage {
  try {
    return util.cloneMessage({ ...msg });
  } catch {
    return {};
  }
}

/**
 * What a window made of this message alone passes on: all but its commands and what describes its own points.
 * `isPassedOn` says that the message itself may leave too, and be changed.
 */
export function propertiesToKeep(RED: NodeAPI, msg: NodeMessage, isPassedOn: boolean): NodeMessage {
  const kept = Object.fromEntries(Object.entries(msg).filter(([name]) => !RESULT_PROPERTIES.includes(name)));
  if (msg.timestamp !== undefined && !Array.isArray(msg.timestamp)) kept.timestamp = msg.timestamp;
  stripControls(kept);
  return isPassedOn ? copyOf(RED, kept) : kept;
}

function canHoldGroup(msg: NodeMessage, steps: unknown[]): boolean {
  // A copy of a message shares these with the original.
  if (msg.res && (steps[0] === 'req' || steps[0] === 'res')) return false;
  const isPlain = (step: unknown): boolean => typeof step === 'string' || Number(step) <= LARGEST_INDEX;
  return !RESULT_PROPERTIES.includes(String(steps[0])) && steps.every(isPlain);
}

/** The group goes into the topic, and where `groupBy` finds it too, unless the result is there or the path varies. */
function messageOf(RED: NodeAPI, { groupBy }: MessageReader, window: ClosedWindow): NodeMessage {
  const { group, start, end, entries, closedBy } = window;
  const [{ origin }] = entries;
  const isOfOneMessage = origin && entries.every((entry) => entry.origin === origin);
  const msg = isOfOneMessage ? copyOf(RED, origin) : {};
  if (canHoldGroup(msg, resolvePath(RED, groupBy))) RED.util.setMessageProperty(msg, groupBy, group, true);
  return { ...msg, topic: group, window: { start, end, count: entries.length, closedBy } };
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
