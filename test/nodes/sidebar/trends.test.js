const assert = require('node:assert/strict');
const { alea } = require('seedrandom');
const { trendsOf } = require('#nodes/sidebar/server/watch/trends');

const programmes = { templates: [{ id: 1 }], shownId: (id) => id, nameOf: () => 'Cotton' };

function trendsFor(count, changesAt) {
  const usual = (at) => ({ cycle: at + 1, start: at * 1e8, end: at * 1e8 + 3.6e6, energy: 800, score: 1 });
  const cycles = Array.from({ length: count }, (_, at) => ({
    ...usual(at),
    programme: 1,
    shape: { unit: 'W' },
    ...changesAt(at),
  }));
  return Object.fromEntries(trendsOf({ history: { cycles }, programmes }).trends.map((trend) => [trend.of, trend]));
}

describe("the sidebar's trends", () => {
  it('tell wear by the medians of both ends, without the faults', () => {
    const { energy, duration } = trendsFor(21, (at) =>
      at === 20 ? { energy: 0, mark: 'faulty' } : { energy: 800 + 5 * at },
    );
    assert.equal(energy.changes[0].share.toFixed(6), (872.5 / 822.5 - 1).toFixed(6));
    assert.deepEqual(duration.changes, [{ programme: 1, share: 0, cycles: 10 }]);
    assert.deepEqual([duration.plot.unit, energy.plot.unit], ['min', 'kWh']);
    assert.deepEqual(energy.plot.lines.at(-1).cycles, [21]);
  });

  it('seldom call chance a change', () => {
    const random = alea('chance');
    const noisy = () => ({ energy: 800 + 100 * (random() + random() + random()) });
    const told = Array.from({ length: 200 }, () => trendsFor(20, noisy).energy.changes[0].share).filter(Boolean);
    assert.ok(told.length <= 6, `${told.length} of 200`);
  });

  it('cap a gross score in the plot, and keep its value', () => {
    const [line] = trendsFor(2, (at) => ({ score: 1 + 500 * at })).score.plot.lines;
    assert.deepEqual(
      [line.y, line.values],
      [
        [1, 20],
        [1, 501],
      ],
    );
  });
});
