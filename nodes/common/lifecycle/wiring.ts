// What Node-RED does with the argument of `node.send`, as far as is needed to tell who missed a message.
import type { Node, NodeAPI, NodeMessage } from 'node-red';

/** One message for output 1, or for each output a message, several or none. */
export type Messages = NodeMessage | (NodeMessage | NodeMessage[] | null)[];

export interface Recipient {
  readonly port: number;
  readonly id: string;
}

interface Internals {
  readonly wires: readonly (readonly (string | null)[])[];
  readonly _inputCallback?: unknown;
  readonly _inputCallbacks?: unknown;
}

export function byOutput(messages: Messages): NodeMessage[][] {
  return Array.from(Array.isArray(messages) ? messages : [messages], (each) => [each ?? []].flat().filter(Boolean));
}

export function recipientsOf(node: Node, outputs: readonly NodeMessage[][]): Recipient[] {
  return (node as Node & Internals).wires.flatMap((ids, port) =>
    outputs[port]?.length ? ids.flatMap((id) => (id ? { port, id } : [])) : [],
  );
}

/** A node that was stopped still takes messages until it has closed. Those within a subflow are gone at once. */
export function hasStoppedListening(RED: NodeAPI, node: Node): boolean {
  if (RED.nodes.getNode(node.id) === node) return false;
  const { _inputCallback, _inputCallbacks } = node as Node & Internals;
  return node.type.startsWith('subflow:') || !(_inputCallback ?? _inputCallbacks);
}
