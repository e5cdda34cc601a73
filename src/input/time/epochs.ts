/** The values of `timeFormat` for times that are numbers, each with its conversion to milliseconds. */
export const TIME_UNITS = new Map<string, (count: number) => number>([
  ['seconds', (count) => Math.round(count * 1e6) / 1e3],
  ['milliseconds', (count) => count],
  ['microseconds', (count) => count / 1e3],
  ['nanoseconds', (count) => Math.round(count / 1e3) / 1e3],
]);

const CONVERSIONS = [...TIME_UNITS.values()];
const YEAR_2000 = Date.UTC(2000, 0) / 1000;
const YEAR_2010 = Date.UTC(2010, 0) / 1000;
const YEAR_2100 = Date.UTC(2100, 0) / 1000;

/** Milliseconds for a count since 1970, in the one unit that puts it in this century. NaN if none does. */
export function fromEpoch(count: number): number {
  for (let unit = 0, scale = 1; unit < CONVERSIONS.length; unit++, scale *= 1000) {
    if (count >= YEAR_2000 * scale && count < YEAR_2100 * scale) return CONVERSIONS[unit](count);
  }
  return NaN;
}

/** Whether a number that nothing labels as a time could be one. Round offsets such as 1e9 fall outside. */
export function isRecentEpoch(count: number): boolean {
  return count >= YEAR_2010 && fromEpoch(count) >= YEAR_2010 * 1000;
}

const LONGEST_STEP = 400 * 86_400_000;
const ROUND = 100_000_000;

/** Whether unlabelled numbers of an epoch's size follow each other as times do: not years apart, nor all round. */
export function areSpacedLikeTimes(counts: readonly number[]): boolean {
  const times = counts.map(fromEpoch);
  const steps = times
    .slice(1)
    .map((time, at) => Math.abs(time - times[at]))
    .sort((a, b) => a - b);
  return steps.length === 0 || !(steps[steps.length >> 1] > LONGEST_STEP || times.every((time) => time % ROUND === 0));
}
