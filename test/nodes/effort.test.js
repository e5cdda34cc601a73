const assert = require('node:assert/strict');
const { cluster, mean } = require('#src/index');
const { asMessages } = require('../support/cycles');
const { startFlow, stopFlow } = require('../support/flow');
const { simulator } = require('../support/shapes');

describe('the setting effort', () => {
  afterEach(stopFlow);
  const list = simulator(1).cycles('wave', 8, { noise: 0.4 });

  for (const [type, search] of Object.entries({ 'dtw-mean': mean, 'dtw-k-cluster': cluster })) {
    it(`reaches the search of ${type}`, async () => {
      const flow = await startFlow([{ id: 'learn', type, windowSize: list.length, effort: 'fast' }]);
      await flow.send(...asMessages(list));
      const [{ dtw }] = await flow.take();
      assert.equal(dtw.cost, search(list, { effort: 'fast' }).cost);
      assert.notEqual(dtw.cost, search(list).cost);
    });
  }
});
