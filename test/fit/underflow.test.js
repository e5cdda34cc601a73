const assert = require('node:assert/strict');
const { align, cluster, dtw, match, mean, simplify } = require('#src/index');
const { assertClose } = require('../support/check');

const refusal = { name: 'InputError', message: /with power \d+.* underflows/ };

describe('a cost that underflows', () => {
  const near = [[0.0001], [0.0003]];
  const cases = {
    'a high power': [near, { power: 100 }],
    'a high power under a low costPower': [near, { power: 100, costPower: 2 }],
    'a high costPower': [near, { costPower: 100 }],
    'tiny values': [[[1e-200], [3e-200]], {}],
    'tiny values in two channels': [[[[1e-200, 0]], [[3e-200, 0]]], { power: 1 }],
  };
  for (const [what, [list, options]] of Object.entries(cases)) {
    it(`is refused by name with ${what}`, () => {
      assert.throws(() => mean(list, options), refusal);
      assert.throws(() => cluster(list, { ...options, clusters: 1 }), refusal);
    });
  }

  it('is refused in a distance, also where only a band keeps the sequences apart', () => {
    const [early, late] = [
      [0, 1e-4, 1e-4, 1e-4],
      [0, 0, 0, 1e-4],
    ];
    for (const measure of [dtw, (...args) => align(...args).distance]) {
      assert.throws(() => measure(...near, { power: 100 }), refusal);
      assert.throws(() => measure([1e-200], [0]), refusal);
      assert.throws(() => measure(early, late, { power: 100, band: 1 }), refusal);
      assert.equal(measure(early, late, { power: 100, band: 2 }), 0);
      assert.equal(measure(early, late, { power: 100 }), 0);
      assertClose(measure(...near, { power: 50 }), 0.0002);
    }
  });

  it('is refused in a simplification and a match', () => {
    assert.throws(() => match(near[1], mean([near[0]], { power: 100 }).template), refusal);
    assert.throws(() => simplify(near.flat(), { power: 100, maxLength: 1 }), refusal);
  });

  it('is not mistaken for a true 0', () => {
    const same = [
      [0.0001, 0.0001, 0.0003],
      [0.0001, 0.0003, 0.0003],
    ];
    assert.deepEqual([mean(same, { power: 100 }).cost, simplify(same[0], { power: 100 }).distance], [0, 0]);
    assert.equal(cluster(near, { power: 2, clusters: 2 }).cost, 0);
  });

  it('does no harm in one sequence where the others make up the cost', () => {
    assertClose(mean([[-1], [1e-9], [1]], { power: 100, maxLength: 1 }).cost, 2, 1e-6);
  });
});
