import type { NodeAPI, NodeMessage } from 'node-red';
import { describeValue, InputError, OptionError } from '../../../src/base/errors';
import { messageOptions } from '../../../src/options/input';
import { resolveOptions } from '../../../src/options/option';

const CONTROLS = ['reset', 'flush', 'complete'] as const;

/** As in the core nodes, these act by being there, whatever their value. */
export function asks(msg: NodeMessage, control: (typeof CONTROLS)[number] | 'export'): boolean {
  return Object.hasOwn(msg, control);
}

/** Whether it holds a segment that has not ended. */
export const isPartial = ({ dtw }: NodeMessage): boolean =>
  (dtw as { partial?: unknown } | null | undefined)?.partial === true;

export function stripControls(msg: NodeMessage): void {
  for (const control of CONTROLS) if (asks(msg, control)) Reflect.deleteProperty(msg, control);
}

/** A path's steps. Without `msg`, a step such as `[msg.index]` stays a list. */
export function resolvePath({ util }: NodeAPI, path: string, msg?: NodeMessage): unknown[] {
  const normalise = util.normalisePropertyExpression as (path: string, msg?: NodeMessage) => unknown[];
  return normalise(path.replace(/^msg\./, ''), msg);
}

/** Finds a message's data and group, by the options `property` and `groupBy`. */
export class MessageReader {
  readonly property: string;
  readonly groupBy: string;

  constructor(
    private readonly RED: NodeAPI,
    config: object,
  ) {
    const paths = resolveOptions(messageOptions, config);
    for (const [name, path] of Object.entries(paths)) {
      try {
        RED.util.normalisePropertyExpression(path);
      } catch {
        throw new OptionError(RED._('error.badPath', { name, path: describeValue(path) }));
      }
    }
    ({ property: this.property, groupBy: this.groupBy } = paths);
  }

  dataOf(msg: NodeMessage): unknown {
    return this.valueAt(msg, this.property);
  }

  /** The empty text for a message that names no group. */
  groupOf(msg: NodeMessage): string {
    const group = this.valueAt(msg, this.groupBy) ?? '';
    if (typeof group !== 'object' && typeof group !== 'function') return String(group);
    throw new InputError(this.RED._('error.badGroup', { path: this.groupBy, value: describeValue(group) }));
  }

  /** Throws if `groupBy` is a path such as `devices[msg.index]`, and the message has no `index`. */
  assertGroupPathResolves(msg: NodeMessage): void {
    if (!this.groupBy.includes('[msg')) return;
    try {
      resolvePath(this.RED, this.groupBy, msg);
    } catch (cause) {
      throw new InputError(this.RED._('error.noGroup', { path: this.groupBy }), { cause });
    }
  }

  /** A control message with no sequence. An Inject node's timestamp, or a button's text, is none. */
  isBareControl(msg: NodeMessage): boolean {
    if (!CONTROLS.some((control) => asks(msg, control))) return false;
    const data = this.dataOf(msg) ?? '';
    return typeof data === 'string' ? !/[\d,;\n]/.test(data) : typeof data !== 'object';
  }

  private valueAt(msg: NodeMessage, path: string): unknown {
    try {
      return this.RED.util.getMessageProperty(msg, path);
    } catch {
      // Node-RED throws when a step before the path's last is missing.
      return undefined;
    }
  }
}
