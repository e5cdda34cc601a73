// A machine keeps the unit that it was first told, so that a log in kilowatts and a plug in watts agree.
import { convertUnit } from '../../input/cells/units';
import type { Reading } from '../segment/segment';
import type { Cycle } from './memory/cycle';

/** As it is, unless its one value can be converted. `hasOwnLevel` says that its level is not that value. */
export function inUnit(reading: Reading, to: string | undefined, hasOwnLevel: boolean): Reading {
  const { unit, values, level } = reading;
  const [value] = values;
  if (!unit || !to || unit === to || values.length !== 1 || typeof value !== 'number') return reading;
  const converted = convertUnit(value, unit, to);
  return converted === undefined
    ? reading
    : { ...reading, unit: to, values: [converted], level: hasOwnLevel ? level : converted };
}

export const unitOfCycle = ({ shape }: Cycle): string | undefined => ('trip' in shape ? undefined : shape.unit);

/** The same for a past cycle. Units differ by a factor and an offset. */
export function cycleInUnit(cycle: Cycle, to: string | undefined): Cycle {
  const { shape, peak, energy, start, end } = cycle;
  if ('trip' in shape || !shape.unit || !to || shape.unit === to || shape.scales.length > 2) return cycle;
  const [offset, one] = [convertUnit(0, shape.unit, to), convertUnit(1, shape.unit, to)];
  if (offset === undefined || one === undefined || peak === null || energy === null) return cycle;
  const [factor, [least, step]] = [one - offset, shape.scales];
  return {
    ...cycle,
    peak: factor * peak + offset,
    energy: factor * energy + (offset * (end - start)) / 3.6e6,
    shape: { ...shape, unit: to, scales: [factor * least + offset, factor * step] },
  };
}
