const assert = require('node:assert/strict');
const fc = require('fast-check');
const { UNJUDGED } = require('#src/stream/watch/memory/cycle');
const { History } = require('#src/stream/watch/memory/history');
const { sequenceOf, shapeOf } = require('#src/stream/watch/memory/stored-shape');
const { checkProperty } = require('../../support/check');
const { Watched } = require('../../support/watcher');
const singleCycles = require('./single-cycles.json');

function historyOf(size, store = new Map()) {
  const writer = { put: (name, data) => store.set(name, data()), remove: (name) => store.delete(name) };
  const history = new History('a b', size, writer);
  for (const [name, data] of store) history.restore(name, data);
  return { history, store };
}

const cycleOf = (cycle, peak = 0) => ({
  ...{ cycle, start: 10 * cycle, end: 10 * cycle + 5, peak, energy: null, ...UNJUDGED },
  shape: { moves: [0, 1], scales: [0, 1] },
});

describe("a machine's history", () => {
  it('holds the newest cycles that a plain list would, and so does what it has saved', () => {
    const step = fc.tuple(fc.boolean(), fc.array(fc.integer({ min: 1, max: 40 })));
    const property = fc.property(fc.integer({ min: 1, max: 20 }), fc.array(step), (size, steps) => {
      const { history, store } = historyOf(size);
      let expected = [];
      steps.forEach(([adds, numbers], at) => {
        const cycles = [...new Set(numbers)].map((number) => cycleOf(number, at));
        history[adds ? 'put' : 'remove'](cycles);
        expected = [...expected.filter(({ cycle }) => !numbers.includes(cycle)), ...(adds ? cycles : [])];
        expected = expected.sort((a, b) => a.cycle - b.cycle).slice(-size);
      });
      for (const each of [history, historyOf(size, store).history]) {
        assert.deepEqual([each.cycles, each.count], [expected, expected.length]);
        assert.deepEqual(each.find(each.latest), expected.at(-1));
      }
    });
    checkProperty(property, 100);
  });

  it('refuses a damaged page, or one under a wrong name', () => {
    const { history, store } = historyOf(5);
    history.put([cycleOf(1)]);
    const [[name, page]] = store;
    for (const data of [page.slice(0, -12), '', 7, null, { page }])
      assert.throws(() => history.restore(name, data), { name: 'InputError' });
    assert.throws(() => history.restore(name.replace('0', '1'), page), /name is not valid/);
  });

  it('opens state that has a snapshot for each cycle, and saves it as pages', async () => {
    const bench = new Watched();
    bench.store = new Map(singleCycles.snapshots.map(([name, data]) => [name, () => data]));
    await (await bench.restart()).restart();
    const { history, programmes } = bench.machine;
    assert.deepEqual([history.count, history.find(3).mark, programmes.nameOf(1)], [9, 'faulty', 'Quick']);
    assert.deepEqual([...sequenceOf(history.find(9)).values], singleCycles.lastPoints);
    assert.ok([...bench.store.keys()].every((name) => !name.startsWith('cycle')));
  });
});

describe('the stored shape of a cycle', () => {
  const restored = (values, dimension) => {
    const times = Float64Array.from({ length: values.length / dimension }, (_, at) => 1000 * at);
    const shape = shapeOf({ values: Float64Array.from(values), dimension, times }, times, 1);
    return sequenceOf({ shape: JSON.parse(JSON.stringify(shape)), start: 0, end: times.at(-1) }).values;
  };

  it("is right to a 4,000th of each channel's range", () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: -1e6, max: 1e6 }), fc.nat(3)), { minLength: 2, maxLength: 200 });
    const property = fc.property(rows, (points) => {
      const values = restored(points.flat(), 2);
      for (const channel of [0, 1]) {
        const own = points.map((point) => point[channel]);
        const allowed = (Math.max(...own) - Math.min(...own)) / 4000 + 1e-6;
        own.slice(0, -1).forEach((value, at) => assert.ok(Math.abs(values[2 * at + channel] - value) <= allowed));
      }
    });
    checkProperty(property, 200);
  });

  it('keeps the fine noise of a precise machine', () => {
    const points = Array.from({ length: 100 }, (_, at) => (at < 50 ? 10 : 60) + 0.004 * Math.sin(at * at));
    restored(points, 1)
      .slice(0, -1)
      .forEach((value, at) => assert.ok(Math.abs(value - points[at]) < 0.0005));
  });
});
