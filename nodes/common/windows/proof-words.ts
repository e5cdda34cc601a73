import type { NodeAPI } from 'node-red';

/** A larger ratio tells the user nothing. */
const LARGEST_USEFUL_RATIO = 999;
/** A proof of the optimum leaves this much for rounding. */
const BEST_RATIO = 1 + 1e-9;

export type Proof = { readonly claim: 'best' | 'unproven' } | { readonly claim: 'ratio'; readonly ratio: number };

/** Rounds up, so that the words never claim more than is proven. */
export function proofOf(ratio: number | null): Proof {
  if (ratio === null || !(ratio <= LARGEST_USEFUL_RATIO)) return { claim: 'unproven' };
  if (ratio <= BEST_RATIO) return { claim: 'best' };
  const scale = ratio < 1.1 ? 100 : ratio < 10 ? 10 : 1;
  const steps = Math.round(ratio * scale);
  return { claim: 'ratio', ratio: (steps / scale >= ratio ? steps : steps + 1) / scale };
}

/** A translation takes longer than the rest of a window's message, and rounding leaves few to keep. */
const described = new Map<string, string>();

export function describeProof(RED: NodeAPI, form: 'status' | 'note', proof: Proof): string {
  const key = `${form} ${Object.values(proof).join()}`;
  const text = described.get(key) ?? RED._(`${form}.${proof.claim}`, { ...proof });
  described.set(key, text);
  return text;
}
