// An error in the few words that fit under a node. Catch and the log get all of it.
import type { NodeAPI, NodeStatus } from 'node-red';
import { shortened } from './status-line';

/** By the key of their text; the first that matches holds. An error keeps only its message when it leaves a thread. */
const CAUSES: Readonly<Record<string, RegExp>> = {
  whichField: /The value is ambiguous|No field holds a measurement/,
  whichTime: /The time is ambiguous/,
  noSuchField: /there is no such field|the rows have the positions/,
  noData: /The message has no /,
  decimal: /Set decimal|when decimal is/,
  timeZone: /Set timeZone/,
  timeFormat: /is not a time|Set timeFormat/,
  noNumber: /is not a (finite )?number|No field holds a number/,
  states: /holds states/,
  noPosition: /\[latitude, longitude\]/,
  mixed: /mix the sources/,
  channels: /ha(s|ve) dimension|but those before it are/,
  times: /points, but \d+ times|times must be a list/,
  batch: /[Ss]et input to|[Aa] batch/,
  noSequence: /A sequence must be a list/,
  empty: /is empty|have no values/,
  gap: /and missing is /,
  json: /not valid JSON/,
  binary: /bytes are not text|decoded wrongly/,
  tooLarge: /is too large|overflows|2 GB of memory/,
  template: /is damaged|without a version|this release reads/,
  weight: /weight must be/,
};

/** An error's `code` is the name of the limit that it is about. */
const LIMITS = new Set([
  ...['maxPoints', 'maxDimensions', 'maxCells', 'maxGroups', 'maxBufferedBytes', 'maxWaitingJobs', 'maxSegmentPoints'],
  ...['nodeMessageBufferMaxLength', 'latenessSeconds', 'timeoutSeconds', 'offlineSeconds', 'threadMegabytes'],
]);

const POSITIONS = /^((At|Sequence at) index \d+: |Sequence \d+ of the batch: )*(The |A )?/i;

function causeOf(RED: NodeAPI, { message, code }: Error & { code?: unknown }): string {
  if (typeof code === 'string' && LIMITS.has(code)) return RED._(`status.limit.${code}`);
  // What the user sent is quoted, and could spell any cause.
  const ours = String(message).replace(/"(\\.|[^"\\])*"/g, '""');
  const cause = Object.keys(CAUSES).find((key) => CAUSES[key].test(ours));
  return cause ? RED._(`status.cause.${cause}`) : String(message).replace(POSITIONS, '');
}

export function errorStatus(RED: NodeAPI, error: Error): NodeStatus {
  return { fill: 'red', shape: 'ring', text: causeOf(RED, error) || RED._('status.failed') };
}

/** It names the first setting that the error speaks of, by its label in the form. */
export function configStatus(RED: NodeAPI, { message }: Error, config: object): NodeStatus {
  const variable = /"\$\{([^}]+)\}", but that environment variable/.exec(message)?.[1];
  const settings = message.split(/\W+/).filter((word) => word !== 'name' && Object.hasOwn(config, word));
  const label = settings.map((name) => RED._(`form.${name}.label`, { defaultValue: '' })).find(Boolean);
  const text = variable ? RED._('status.notSet', { variable }) : label ? RED._('status.fix', { label }) : message;
  return { fill: 'red', shape: 'dot', text: shortened(text) };
}
