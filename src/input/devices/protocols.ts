import { isNmea } from '../routes/nmea';
import { fromLineProtocol } from './line-protocol';
import { isP1Line } from './p1';

const SAMPLED_LINES = 20;

/** The protocol that some lines of text are in. Undefined for numbers, words and tables. */
export function protocolOf(lines: readonly string[]): 'p1' | 'nmea' | 'line protocol' | undefined {
  const top = lines.slice(0, SAMPLED_LINES).filter((line) => /[$*(/!=]/.test(line));
  if (top.some(isP1Line)) return 'p1';
  if (top.some(isNmea)) return 'nmea';
  return top.some((line) => !line.startsWith('#') && fromLineProtocol(line)) ? 'line protocol' : undefined;
}
