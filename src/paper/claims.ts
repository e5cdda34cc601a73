import type { Claims, Guarantee } from '../proof/quality';

export function claimsAfter(method: string, guarantee: Guarantee | null): Claims {
  const note =
    `The budget ran out before the method "${method}" had finished, so its guarantee does not hold. ` +
    'This is the best result found. Lower maxLength, or raise budget.';
  return { guarantee, proven: 0, notes: guarantee ? [] : [note] };
}
