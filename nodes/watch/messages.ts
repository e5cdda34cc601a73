import type { NodeMessage } from 'node-red';
import { type Sequence, toReadings } from '../../src/sequence/sequence';
import type { News } from '../../src/stream/watch/events';
import { sentenceFor } from '../../src/stream/watch/sentences';

const OUTPUTS = { start: 0, finish: 0, progress: 1, alarm: 2 } as const;

/** What a sentence calls the machine: the node's name, its topic, or both if the name alone would not tell. */
export function subjectOf(name: string | undefined, topic: string, hasOthers: boolean): string {
  if (!name) return topic || 'Machine';
  return hasOthers && topic ? `${name} (${topic})` : name;
}

/** One entry for each output. */
export function messagesOf(
  topic: string,
  news: News,
  subject: string,
  unit?: string,
  sequence?: Sequence,
): (NodeMessage | null)[] {
  const payload = { ...news, text: sentenceFor(news, subject, unit ?? sequence?.unit) };
  const messages: (NodeMessage | null)[] = [null, null, null];
  messages[OUTPUTS[news.event]] = { topic, payload, ...(sequence && { sequence: toReadings(sequence) }) };
  return messages;
}
