const assert = require('node:assert/strict');
const { follow, learn, match, mean } = require('#src/index');
const { startFlow, stopFlow } = require('../../support/flow');

const inWatts = (...values) => values.map((power) => ({ power }));
const inKilowatts = (...values) => `Load (kW)\n${values.join('\n')}`;

describe('sequences in different units', () => {
  afterEach(stopFlow);

  it("are converted to their window's first", async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-mean', windowSize: 3, maxLength: 2 }]);
    await flow.send({ payload: [0, 2000] }, { payload: inWatts(0, 2000) }, { payload: inKilowatts(0, 2) });
    assert.deepEqual((await flow.take(1))[0].payload, [0, 2000]);
  });

  it("are converted to the first one's in the library", () => {
    assert.deepEqual(mean([[0, 2000], inWatts(0, 2000), inKilowatts(0, 2)], { maxLength: 2 }).points, [0, 2000]);
  });

  it('get advice in the reason if they are not named, and a dead heater does not', () => {
    const wash = (factor, heater = 2000) => [100, heater, 200].flatMap((watts) => Array(30).fill(factor * watts));
    const [small, large] = [1e-3, 1].map((factor) => learn(Array(6).fill(wash(factor))));
    for (const { reasons } of [match(wash(1), small), follow(wash(1).slice(0, 50), small), match(wash(1e-3), large)])
      assert.match(reasons[0], /If the units differ/);
    assert.doesNotMatch(match(wash(1, 2), large).reasons.join(), /units/);
  });

  it('are converted within a batch, and from one window of clusters to the next', async () => {
    const config = { input: 'batch', windowSize: 2, maxLength: 2, clusters: 1 };
    const flow = await startFlow([{ id: 'node', type: 'dtw-k-cluster', ...config }]);
    await flow.send({ payload: [inKilowatts(0, 2), inWatts(0, 2000)] });
    assert.deepEqual((await flow.take(1))[0].payload, [[0, 2]]);
    await flow.send({ payload: [inWatts(0, 3000), inWatts(0, 3000)] });
    assert.deepEqual((await flow.take(1))[0].payload, [[0, 3]]);
  });

  for (const [normalize, errors] of [
    ['none', 1],
    ['zscore', 0],
  ]) {
    it(`of two quantities give ${errors} errors when normalize is ${normalize}`, async () => {
      const flow = await startFlow([{ id: 'node', type: 'dtw-mean', normalize }]);
      await flow.send({ payload: inWatts(0, 5) }, { payload: [230, 231], unit: 'V' });
      assert.equal(flow.seen.errors.filter(({ error }) => /unit V.*unit W/.test(error.message)).length, errors);
    });
  }

  it("are converted within a segment when the message's unit changes", async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-segment' }]);
    await flow.send({ payload: 900, unit: 'W' }, { payload: 1.2, unit: 'kW' }, { flush: true });
    const [{ payload, unit }] = await flow.take(1);
    assert.deepEqual([payload, unit], [[900, 1200], 'W']);
  });

  it('are at no distance from a reference that says the same', async () => {
    const flow = await startFlow([{ id: 'node', type: 'dtw-distance', reference: 'usual', referenceType: 'msg' }]);
    await flow.send({ payload: inWatts(0, 2000), usual: inKilowatts(0, 2) });
    assert.equal((await flow.take(1))[0].payload, 0);
  });

  const readings = inWatts(0, 0, 2000, 500, 0, 0);
  for (const [what, messages] of [
    ['a recording', [{ payload: readings }]],
    ['a stream', [...readings.map((payload) => ({ payload })), { flush: true }]],
  ]) {
    it(`are found in ${what} by a template from a log`, async () => {
      const flow = await startFlow([{ id: 'node', type: 'dtw-find', maxDistance: 0.1 }]);
      await flow.send({ templates: [mean([inKilowatts(0, 2, 0.5, 0)], { maxLength: 4 }).template] }, ...messages);
      assert.equal((await flow.take(1))[0].dtw.distance, 0);
    });
  }
});
