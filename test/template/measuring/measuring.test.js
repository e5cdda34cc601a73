const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Space } = require('#src/sequence/space');
const { Lens } = require('#src/template/measuring/lens');
const { pacedWarping } = require('#src/template/measuring/paced');
const { binned, levelAt, signalOf } = require('#src/template/measuring/signal');
const { assertClose, checkProperty } = require('../../support/check');
const { sum } = require('../../support/naive');

const listOf = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });

describe('measuring', () => {
  it('bins and ranks uneven readings as it would the same ones repeated each second', () => {
    checkProperty(
      fc.property(listOf(fc.tuple(fc.nat(9), fc.nat(5)), 8), fc.integer({ min: 1, max: 5 }), (readings, count) => {
        const holds = readings.map(([, hold], at) => (at === readings.length - 1 ? 1 : hold));
        const times = Float64Array.from(holds, (_, at) => 1000 * sum(holds.slice(0, at)));
        const signal = signalOf(
          Float64Array.from(readings, ([value]) => value),
          1,
          times,
          1,
        );
        const fine = readings.flatMap(([value], at) => Array(holds[at] * count).fill(value));
        const size = fine.length / count;
        binned(signal, count).forEach((bin, at) =>
          assertClose(bin + 1, sum(fine.slice(at * size, (at + 1) * size)) / size + 1),
        );
        assert.equal(levelAt(signal, 0, 0.777), fine.sort()[Math.ceil(0.777 * fine.length) - 1]);
      }),
    );
  });

  it('gets a level back from its feature', () => {
    const number = fc.integer({ min: -5000, max: 5000 });
    const scale = fc.record({ origin: fc.oneof(fc.constant(0), number), size: fc.integer({ min: 1, max: 5000 }) });
    checkProperty(
      fc.property(listOf(scale, 3), number, (scales, value) => {
        const lens = new Lens({ scales });
        scales.forEach((_, channel) =>
          assertClose(lens.level(lens.feature(value, channel), channel) + 0.5, value + 0.5),
        );
      }),
    );
  });

  it('finds the cheapest warping when each detour has a price', () => {
    const level = fc.nat(10).map((steps) => steps / 50);
    checkProperty(
      fc.property(listOf(level, 6), listOf(level, 6), (a, b) => {
        const least = (i, j) =>
          i < 0 || j < 0
            ? i === j
              ? 0
              : Infinity
            : Math.abs(a[i] - b[j]) + Math.min(least(i - 1, j - 1), 0.03 + Math.min(least(i - 1, j), least(i, j - 1)));
        const ranges = pacedWarping(new Space('euclidean', 1, 1), Float64Array.from(a), Float64Array.from(b));
        const path = a.flatMap((_, i) => [...b.keys()].slice(ranges[2 * i], ranges[2 * i + 1] + 1).map((j) => [i, j]));
        const detours = path.filter(([i, j], at) => at > 0 && (i === path[at - 1][0] || j === path[at - 1][1]));
        assertClose(
          1 + sum(path.map(([i, j]) => Math.abs(a[i] - b[j]))) + 0.03 * detours.length,
          1 + least(a.length - 1, b.length - 1),
        );
      }),
    );
  });
});
