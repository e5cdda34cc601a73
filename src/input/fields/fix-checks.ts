import { cellOf, type Column, type Place } from './columns';

/** A field by which a tracker says that its position is only the last one that it knew, or none at all. */
export interface FixCheck extends Place {
  readonly isVoid: RegExp;
}

const NO = /^(false|0|no|none|v|void|invalid|no ?fix)$/i;
const CHECKS: readonly [RegExp, RegExp][] = [
  [/^(gps|gnss|position|is|has)?(valid|fix|fixed|fixvalid|fixquality|fixtype|fixstatus)$/, NO],
  [/^(gps)?status$/, /^(v|void|no ?fix)$/i],
  [/^fixfailed$/, /^(true|1)$/i],
];

export function fixChecksAmong(columns: readonly Column[]): FixCheck[] {
  return columns.flatMap(({ keys, name, word }) =>
    CHECKS.filter(([names]) => names.test(word)).map(([, isVoid]) => ({ keys, name, isVoid })),
  );
}

/** Trackers without a fix report 0, 0, which is open sea. */
export function isVoidFix(row: unknown, position: readonly unknown[], checks: readonly FixCheck[]): boolean {
  if (position[0] === 0 && position[1] === 0) return true;
  return checks.some((check) => {
    const cell = cellOf(row, check);
    return typeof cell !== 'object' && check.isVoid.test(String(cell));
  });
}
