// An error in the few words that fit under a node. Catch and the log get all of it.
import type { NodeAPI, NodeStatus } from 'node-red';
import { INPUT_CODES } from '../../../src/base/errors';
import { shortened } from './status-line';

/** For errors without a code, as one keeps only its message when it leaves a thread. The first that matches holds. */
const CAUSES: Readonly<Record<string, RegExp>> = {
  states: /holds states/,
  noPosition: /\[latitude, longitude\]/,
  channels: /ha(s|ve) dimension/,
  batch: /Set input to/,
  empty: /is empty|have no values/,
  tooLarge: /is too large|overflows|2 GB of memory/,
  template: /is damaged|without a version|this release reads/,
};

/** The `code` of an error about a limit is that limit's name. */
const LIMITS = new Set([
  ...['maxPoints', 'maxDimensions', 'maxCells', 'maxGroups', 'maxBufferedBytes', 'maxWaitingJobs', 'maxSegmentPoints'],
  ...['nodeMessageBufferMaxLength', 'latenessSeconds', 'timeoutSeconds', 'offlineSeconds', 'threadMegabytes'],
]);

const POSITIONS = /^((At|Sequence at) index \d+: |Sequence \d+ of the batch: )*(The |A )?/i;

function causeOf(RED: NodeAPI, { message, code }: Error & { code?: unknown }): string {
  if (typeof code === 'string' && LIMITS.has(code)) return RED._(`status.limit.${code}`);
  const coded = INPUT_CODES.find((each) => each === code);
  if (coded) return RED._(`status.cause.${coded}`);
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
