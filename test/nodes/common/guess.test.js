const assert = require('node:assert/strict');
const { startFlow, stopFlow } = require('../../support/flow');

const plug = (Power) => ({ ENERGY: { Power, Voltage: 230 } });

describe('a field that a node chose by itself', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  for (const [type, payload] of [
    ['dtw-segment', plug(5)],
    ['dtw-watch', plug(5)],
    ['dtw-mean', [plug(5), plug(6)]],
  ]) {
    it(`shows in the status of ${type}, for a while`, async () => {
      const flow = await startFlow([{ id: 'node', type }]);
      await flow.send({ payload });
      assert.equal((await flow.status()).text, 'reading ENERGY.Power');
      await flow.tick(11_000);
      assert.doesNotMatch((await flow.status()).text, /reading/);
    });
  }

  it('is dropped with its segment when a surer one turns up', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment' }]);
    await flow.send({ payload: { voltage: 230 } }, { payload: { power: 5 } }, { flush: true });
    const [{ payload, unit, dtw }] = await flow.take(1);
    assert.deepEqual([payload, unit, dtw.dropped], [[5], 'W', 1]);
  });

  it('is missed by name when a stream ends without it', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment', valueFields: 'watts' }]);
    await flow.send({ payload: { voltage: 230 } }, { flush: true });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /valueFields names "watts".*"voltage"/);
  });
});
