import { Random } from '#src/base/random';

/** Simulated cycles of `shapes` kinds in turn: two waves each, stretched unevenly in time, with noise. */
export function cycles(count: number, length: number, shapes: number = 1, seed: number = 1): number[][] {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, index) => {
    const shape = index % shapes;
    const bend = 0.75 + random.next() / 2;
    const scale = 0.9 + random.next() / 5;
    return Array.from({ length }, (_, at) => {
      const phase = Math.PI * (at / length) ** bend;
      return scale * Math.sin((2 + shape) * phase) + 0.3 * Math.sin(9 * phase + shape) + (random.next() - 0.5) / 5;
    });
  });
}

/** The same with several channels. */
export function channelCycles(count: number, length: number, dimension: number): number[][][] {
  const channels = Array.from({ length: dimension }, (_, channel) => cycles(count, length, 1, channel));
  return channels[0].map((points, index) => points.map((_, at) => channels.map((channel) => channel[index][at])));
}

/** Sequences with no shape at all. */
export function noise(count: number, length: number): number[][] {
  const random = new Random(1);
  return Array.from({ length: count }, () => Array.from({ length }, () => random.next()));
}

/** Long and smooth, like the distance from a leaf's middle to its edge: a few harmonics, each a little off every time. */
export function outlines(count: number, length: number, seed: number): number[][] {
  const random = new Random(seed);
  const around = (value: number, spread: number): number => value + spread * (2 * random.next() - 1);
  const harmonics = Array.from({ length: 6 }, (_, at) => ({
    size: around(0, 2 / (2 + at)),
    phase: around(0, Math.PI),
  }));
  return Array.from({ length: count }, () => {
    const own = harmonics.map(({ size, phase }) => ({ size: size * around(1, 0.5), phase: around(phase, 0.5) }));
    return Array.from({ length }, (_, at) =>
      own.reduce(
        (total, { size, phase }, order) => total + size * Math.cos((2 * Math.PI * (order + 1) * at) / length + phase),
        0,
      ),
    );
  });
}

/** Whole days of a washer at a reading every 5 s: hours of standby, a heater with short pauses, and a drum's flicker. */
export function washerDays(count: number, seed: number): number[][] {
  const random = new Random(seed);
  const phases = [
    [0, 8000],
    [150, 60],
    [2000, 120],
    [120, 12],
    [2000, 20],
    [120, 12],
    [2000, 20],
    [150, 1000],
    [0, 8000],
  ];
  return Array.from({ length: count }, () =>
    phases.flatMap(([watts, usual]) =>
      Array.from({ length: Math.round(usual * (0.7 + 0.6 * random.next())) }, () =>
        watts === 0 ? random.below(2) : watts + 200 * (random.next() - 0.5),
      ),
    ),
  );
}
