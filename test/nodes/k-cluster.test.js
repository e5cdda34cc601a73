const assert = require('node:assert/strict');
const { cluster } = require('#src/index');
const { asMessages, cycle, range } = require('../support/cycles');
const { startFlow, stopFlow } = require('../support/flow');

const options = { clusters: 'auto', maxLength: 6 };
const start = (config) => startFlow([{ id: 'k', type: 'dtw-k-cluster', ...options, windowSize: 12, ...config }]);
const windowOf = (shapes, seed) => range(12).map((at) => cycle(shapes[at % shapes.length], seed * 12 + at));

describe('dtw-k-cluster', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('starts each window from the one before, even when they come at once', async () => {
    const flow = await start();
    const windows = [
      ['bump', 'ramp'],
      ['ramp', 'bump'],
      ['dip', 'ramp'],
    ].map(windowOf);
    await flow.send(...asMessages(windows.flat()));
    const sent = await flow.take(3);
    let previous;
    sent.forEach(({ payload, templates, dtw }, at) => {
      previous = cluster(windows[at], { ...options, previous });
      assert.deepEqual([templates, dtw.labels], [previous.centers, previous.labels]);
      assert.deepEqual(
        payload,
        previous.centers.map(({ points }) => points),
      );
    });
    assert.deepEqual([sent[2].dtw.appeared, sent[2].dtw.disappeared], [[3], [1]]);
  });

  it('labels each sequence at once when its topic has centres, also after a redeploy', async () => {
    const flow = await start();
    await flow.send(...asMessages(windowOf(['bump', 'ramp'], 0)));
    const [{ templates }] = await flow.take();
    templates[1].points.fill(1000);
    await flow.redeploy();
    const payload = cycle('ramp', 99, 47);
    await flow.send({ topic: 'other', payload }, { topic: 'a', payload, mine: 7 });
    const [labelled] = await flow.take(1, 'out2');
    assert.deepEqual([labelled.topic, labelled.payload, labelled.mine, labelled.dtw.id], ['a', payload, 7, 2]);
    assert.deepEqual(flow.seen.out2, []);
  });

  it('forgets its centres on a reset, when idle, and when they are of another space', async () => {
    const flow = await start({ idleSeconds: 60 });
    const ways = [() => flow.send({ reset: true }), () => flow.tick(61_000), () => flow.redeploy({ normalize: 'z' })];
    for (const forget of ways) {
      await flow.send(...asMessages(windowOf(['bump', 'ramp'], 0)));
      assert.deepEqual((await flow.take())[0].dtw.appeared, [1, 2]);
      await forget();
    }
    await flow.send({ topic: 'a', payload: [1] });
    assert.deepEqual(flow.seen.out2, []);
  });

  it('refuses a sequence that its centres cannot label', async () => {
    const flow = await start({ windowSize: 1 });
    await flow.send({ payload: [1, 2] });
    await flow.take();
    await flow.send({
      payload: [
        [1, 2],
        [3, 4],
      ],
    });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /centres have dimension 1/);
  });

  it('gives the centres that exist for a flushed window with too few sequences, and says so', async () => {
    const flow = await start({ clusters: 4 });
    await flow.send({ payload: [1] }, { payload: [9] }, { flush: true });
    const [{ payload, dtw }] = await flow.take();
    assert.deepEqual(payload, [[1], [9]]);
    assert.match(dtw.notes[0], /2 of the 4/);
    assert.equal((await flow.status()).text, 'best possible');
  });
});
