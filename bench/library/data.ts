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
