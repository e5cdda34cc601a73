const assert = require('node:assert/strict');
const { inspectors } = require('#nodes/common/views/inspector');
const { reportOn } = require('#nodes/sidebar/server/report');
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

  const asList = (row) => [row, row];
  for (const [what, config, payloadOf] of [
    ['simplify', { type: 'dtw-simplify' }, asList],
    ['distance', { type: 'dtw-distance' }, asList],
    ['mean', { type: 'dtw-mean' }, asList],
    ['k-cluster', { type: 'dtw-k-cluster' }, asList],
    ['find, in a recording', { type: 'dtw-find', pattern: '[7, 9]', patternType: 'json' }, asList],
    ['find, in a stream without a hit', { type: 'dtw-find', pattern: '[7, 9]', patternType: 'json' }, (row) => row],
  ]) {
    it(`shows in the sidebar of ${what}, for each topic`, async () => {
      const flow = await startFlow([{ id: 'node', ...config }]);
      await flow.send({ topic: 'a', payload: payloadOf(plug(5)) }, { topic: 'b', payload: payloadOf({ level: 1 }) });
      const factOf = (topic) => reportOn(inspectors.get('node'), { topic, filter: '', channel: 0 }).drawing.facts[0];
      assert.deepEqual(['a', 'b'].map(factOf), [
        { key: 'field', suffix: 'ENERGY.Power' },
        { key: 'field', suffix: 'level' },
      ]);
    });
  }

  it('is dropped with its segment when a surer one turns up', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment' }]);
    await flow.send({ payload: { voltage: 230 } }, { payload: { power: 5 } }, { flush: true });
    const [{ payload, unit, dtw }] = await flow.take(1);
    assert.deepEqual([payload, unit, dtw.dropped], [[5], 'W', 1]);
  });

  it('is not mixed with that of the next id', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment' }]);
    await flow.send(...[1, 1, 2, 2].map((id) => ({ payload: { id, power: 10 * id } })), { flush: true });
    assert.deepEqual(
      (await flow.take(2)).map(({ payload }) => payload),
      [
        [10, 10],
        [20, 20],
      ],
    );
  });

  it('is no time if it stands still while the values change', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment', mode: 'count', quietSeconds: 3600 }]);
    const made = new Date(Date.now()).toISOString();
    for (let power = 1; power <= 5; power++) {
      await flow.send({ payload: { made, power } });
      await flow.tick(120_000);
    }
    await flow.send({ flush: true });
    const [{ times }] = await flow.take(1);
    assert.equal(times[4] - times[3], 120_000);
  });

  it('is missed by name when a stream ends without it', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment', valueFields: 'watts' }]);
    await flow.send({ payload: { voltage: 230 } }, { flush: true });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /valueFields names "watts".*"voltage"/);
  });
});
