// Fields beside a reading that say whether it counts, and on which side of the earth it is.
import { cellOf, type Column, isInOtherEntry, type Place } from './columns';

/** A field by which a device says that its reading is only the last one that it knew, or none at all. */
export interface Check extends Place {
  readonly isVoid: RegExp;
}

type Rule = readonly [names: RegExp, isVoid: RegExp];

const NO = /^(false|0|no|none|v|void|invalid|no ?fix)$/i;
const OF_POSITIONS: readonly Rule[] = [
  [/^(gps|gnss|position|is|has)?(valid|fix|fixed|fixvalid|fixquality|fixtype|fixstatus)$/, NO],
  [/^(gps)?status$/, /^(v|void|no ?fix)$/i],
  [/^fixfailed$/, /^(true|1)$/i],
];
/** A quality of 0 is good in some systems and bad in others. OPC UA's bad codes have their top bit set. */
const OF_VALUES: readonly Rule[] = [
  [/^(is)?valid$/, /^false$/i],
  [/^(q|quality)$/, /^(false$|bad)/i],
  [/^statuscode(value|name|symbol)?$/, /^(bad|2(14[7-9]|1[5-9]\d)\d{6}$)/i],
];

/** Those that are about the value: beside it, or beside a group that it is in. */
export function checksAmong(columns: readonly Column[], value: Place | undefined, isPosition: boolean): Check[] {
  return columns.flatMap((column) => {
    const { keys, name } = column;
    const isCode = /^status_?code$/i.test(keys.at(-2) ?? '');
    const isAbout = keys.slice(0, isCode ? -2 : -1).every((key, at) => key === value?.keys[at]);
    if (isPosition ? isInOtherEntry(column, value) : !isAbout) return [];
    const word = isCode ? `statuscode${column.word}` : column.word;
    const rules = (isPosition ? OF_POSITIONS : OF_VALUES).filter(([names]) => names.test(word));
    return rules.map(([, isVoid]) => ({ keys, name, isVoid }));
  });
}

export function failsCheck(row: unknown, checks: readonly Check[]): boolean {
  return checks.some((check) => {
    const cell = cellOf(row, check);
    return typeof cell !== 'object' && check.isVoid.test(String(cell));
  });
}

/** Without a fix, trackers report 0, 0, which is open sea, and ships 91, 181. */
export const isNowhere = ([latitude, longitude]: readonly unknown[]): boolean =>
  (latitude === 0 && longitude === 0) || latitude === 91 || longitude === 181;

/** The fields that hold N or S, and E or W, as loggers of NMEA have them. */
export function sidesAmong(columns: readonly Column[]): Column[] | undefined {
  const named = columns.filter(({ word }) => /^(ns|ew)|^(lat|lon|lng)|hemi/.test(word));
  const sides = [/^[NS]$/, /^[EW]$/].flatMap((side) => named.find(({ example }) => side.test(String(example))) ?? []);
  return sides.length === 2 ? sides : undefined;
}
