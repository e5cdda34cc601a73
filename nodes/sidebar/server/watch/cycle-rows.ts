import type { Machine } from '../../../../src/stream/watch/machine';
import type { Cycle } from '../../../../src/stream/watch/memory/cycle';
import { unitAmong } from '../plotting/frame';
import type { Amount, CycleRow } from './watch-report';

/** `given` is the node's own unit. */
export function unitOfCycle({ shape }: Cycle, given?: string): string | undefined {
  return 'trip' in shape || shape.states ? undefined : unitAmong(shape.fields, given ?? shape.unit);
}

export function amountOf(cycle: Cycle, given?: string): Amount | undefined {
  const { metres, energy } = cycle;
  if (metres !== undefined) return { value: metres, unit: 'm' };
  if (energy === null) return undefined;
  const unit = unitOfCycle(cycle, given);
  if (unit === 'kW') return { value: 1000 * energy, unit: 'Wh' };
  return { value: energy, unit: unit && (unit === 'W' || unit === 'A' ? `${unit}h` : `${unit}·h`) };
}

export const secondsOfCycle = ({ start, end }: Cycle): number => (end - start) / 1000;

/** The oldest first. A past log's cycles have later numbers than those that they came before. */
export const cyclesByStart = ({ history }: Machine): Cycle[] => history.cycles.toSorted((a, b) => a.start - b.start);

export function rowOf(cycle: Cycle, unit?: string, programmes?: Machine['programmes']): CycleRow {
  const { start, verdict, mark, programme: id } = cycle;
  const programme = programmes && id !== null ? { id: programmes.shownId(id), name: programmes.nameOf(id) } : undefined;
  return {
    ...{ cycle: cycle.cycle, start, seconds: secondsOfCycle(cycle), amount: amountOf(cycle, unit), programme },
    verdict: mark ?? (verdict === 'learning' && programme ? 'learned' : verdict),
  };
}
