// What a running node has found out by itself, for its form. The editor loads this file's types too.

/** By the name of the option that was left to the node. Null while it cannot tell yet. */
export type Chosen = Readonly<Record<string, string | number | null | undefined>>;

export interface Findings {
  /** The topic of the last message, which all the rest is about. */
  readonly topic?: string;
  /** The paths of that message's usable fields, also if it was refused. */
  readonly fields: readonly string[];
  readonly chosen: Chosen;
}

export interface FieldFinder {
  readonly guessed: string | undefined;
  readonly guessedTime: string | undefined;
  readonly availableFields: readonly string[];
}

/** By node id, for the nodes that are running. */
export const findings = new Map<string, () => Findings>();

/** A node in a subflow runs once for each instance, under the instance's id and its own. The first with fields tells. */
export function findingsOf(id: string): Findings | undefined {
  const all = [...findings]
    .filter(([running]) => running === id || running.endsWith(`-${id}`))
    .map(([, find]) => find());
  return all.find(({ fields }) => fields.length > 0) ?? all[0];
}
