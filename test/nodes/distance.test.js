const assert = require('node:assert/strict');
const { cluster, dtw, match, mean } = require('#src/index');
const { inspectors } = require('#nodes/common/views/inspector');
const { cycle, cycles, SLOW, SLOW_LENGTH } = require('../support/cycles');
const { startFlow, stopFlow } = require('../support/flow');
const { watchThreads } = require('../support/threads');

const start = (config) => startFlow([{ id: 'distance', type: 'dtw-distance', ...config }]);
const templatesOf = (shape) => [mean(cycles(shape, 12), { maxLength: 4 }).template];
const payloads = async (flow, count) => (await flow.take(count)).map(({ payload }) => payload);

describe('dtw-distance with a reference', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('sends the distance, and keeps the other properties', async () => {
    const flow = await start({ reference: JSON.stringify(cycle('bump', 1)), band: '2' });
    await flow.send({ payload: cycle('ramp', 1), mine: 7 });
    const [{ payload, mine }] = await flow.take();
    assert.deepEqual([payload, mine], [dtw(cycle('ramp', 1), cycle('bump', 1), { band: 2 }), 7]);
  });

  for (const [referenceType, reference] of Object.entries({
    msg: 'other',
    flow: 'other',
    global: 'other',
    jsonata: '[other[0]]',
    env: 'DTW_TEST_REFERENCE',
  })) {
    it(`takes it from ${referenceType}`, async () => {
      process.env.DTW_TEST_REFERENCE = '[4]';
      const flow = await start({ reference, referenceType });
      for (const scope of ['flow', 'global']) flow.node().context()[scope].set('other', [4]);
      await flow.send({ payload: [1], other: [4] }, { payload: [2], other: [4] });
      assert.deepEqual(await payloads(flow, 2), [3, 2]);
      delete process.env.DTW_TEST_REFERENCE;
    });
  }

  it('judges by exported templates that are pasted in', async () => {
    const flow = await start({ reference: JSON.stringify(templatesOf('bump')) });
    await flow.send({ payload: cycle('dip', 1) });
    assert.equal((await flow.take(1, 'out2'))[0].dtw.anomalous, true);
  });

  it('shows a bad one on deploy, or reports it with the message that had it', async () => {
    const flow = await start({ reference: '[1, "x"]' });
    assert.match(flow.logged('ERROR')[0], /The reference cannot be used/);
    await flow.redeploy({ reference: 'other', referenceType: 'msg' });
    await flow.send(
      { payload: [1], other: [] },
      {
        payload: [1],
        other: [
          [1, 2],
          [3, 4],
        ],
      },
      { payload: [1] },
    );
    const [empty, wide] = await flow.take(2, 'errors');
    assert.match(empty.error.message + wide.error.message, /reference cannot be used.*empty.*dimension/);
    assert.deepEqual(await payloads(flow, 1), [null]);
  });

  it('needs no thread for a short job, and a redeploy ends the thread of a long one', async () => {
    const threads = watchThreads();
    const flow = await start({ reference: 'payload', referenceType: 'msg', ...SLOW });
    await flow.send({ payload: [1, 2, 3] });
    assert.deepEqual([await payloads(flow, 1), threads.alive.size], [[0], 0]);
    await flow.send({ payload: cycle('ramp', 1, SLOW_LENGTH) });
    await flow.until(() => threads.alive.size === 1);
    assert.equal((await flow.status()).text, 'computing');
    await flow.redeploy();
    await flow.until(() => threads.alive.size === 0);
    assert.match(flow.logged('WARN')[0], /unfinished messages \(1\)/);
    threads.stop();
  });
});

describe('dtw-distance with stored templates', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('sends null until its topic has some, then the match, and anomalous ones twice', async () => {
    const flow = await start();
    assert.equal((await flow.status()).text, 'needs a template');
    const templates = templatesOf('bump');
    const [sound, faulty] = [cycle('bump', 99), cycle('bump', 99).map((value) => value / 2)];
    await flow.send({ topic: 'a', templates, payload: [1] }, { topic: 'b', payload: sound });
    assert.deepEqual(await payloads(flow, 1), [null]);
    await flow.send({ topic: 'a', payload: sound }, { topic: 'a', payload: faulty });
    const sent = await flow.take(2);
    assert.deepEqual(
      sent.map((msg) => msg.dtw),
      [sound, faulty].map((each) => ({ ...match(each, templates), topic: 'a' })),
    );
    assert.deepEqual(
      flow.seen.out2.map((msg) => msg.dtw),
      [sent[1].dtw],
    );
    assert.match((await flow.status()).text, /^unusual/);
    assert.deepEqual(inspectors.get('distance').view('a').template, templates[0]);
  });

  it("classifies against every topic's, leaving out those of another dimension", async () => {
    const flow = await start({ compareWith: 'all' });
    const { centers } = cluster([...cycles('ramp', 5), ...cycles('dip', 5)], { clusters: 2 });
    const flat = mean([
      [
        [0, 1],
        [1, 0],
      ],
    ]).template;
    await flow.send(
      { topic: 'xy', templates: flat },
      { topic: 'bump', templates: templatesOf('bump') },
      { topic: 'rest', templates: centers },
    );
    await flow.send({ payload: cycle('bump', 99) }, { payload: cycle('dip', 99) });
    const found = (await flow.take(2)).map(({ dtw: { topic, index, id } }) => [topic, index, id]);
    assert.deepEqual(found, [
      ['bump', 0, undefined],
      ['rest', 1, 2],
    ]);
  });

  it('exports them as JSON that it imports again, and keeps them across a redeploy', async () => {
    const flow = await start();
    await flow.send({ topic: 'a', templates: templatesOf('bump') }, { topic: 'b', templates: templatesOf('dip') });
    await flow.redeploy();
    await flow.send({ export: true });
    const [a, b] = await flow.take(2);
    assert.deepEqual([JSON.parse(a.payload), b.topic], [templatesOf('bump'), 'b']);
    await flow.send({ reset: true }, { templates: Buffer.from(b.payload) }, { topic: 'a', payload: cycle('dip', 99) });
    assert.deepEqual(await payloads(flow, 1), [match(cycle('dip', 99), templatesOf('dip')).distance]);
  });

  it('keeps frozen ones until a reset, and good ones when bad ones come', async () => {
    const flow = await start({ freeze: true });
    await flow.send(
      { templates: templatesOf('bump') },
      { templates: templatesOf('dip') },
      { templates: '{}', reset: true },
    );
    assert.deepEqual([inspectors.get('distance').templates(''), flow.seen.errors.length], [templatesOf('bump'), 1]);
    await flow.send({ templates: templatesOf('dip'), reset: true });
    assert.deepEqual(inspectors.get('distance').templates(''), templatesOf('dip'));
    assert.equal((await flow.status()).text, 'frozen: 1');
  });

  it('reads states when its templates are of states', async () => {
    const flow = await start();
    await flow.send(
      { templates: mean([['idle', 'run']], { metric: 'discrete' }).template },
      { payload: ['idle', 'stop'] },
    );
    assert.deepEqual(await payloads(flow, 1), [1]);
  });
});
