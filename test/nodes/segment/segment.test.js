const assert = require('node:assert/strict');
const { inspectors } = require('#nodes/common/views/inspector');
const { START, startFlow, stopFlow } = require('../../support/flow');

const start = (config, ...others) => startFlow([{ id: 'segment', type: 'dtw-segment', ...config }, ...others]);
const readings = (topic, ...payloads) => payloads.map((payload) => ({ topic, payload }));
const payloadsOf = (flow) => flow.seen.out.map(({ payload }) => payload);

// prettier-ignore
describe('the segment node', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0));

  it('works with nothing filled in, and says what it waits for', async () => {
    const flow = await start();
    assert.equal(flow.node().status.lastCall.args[0].text, 'waiting for data');
    await flow.send({ payload: 0 });
    assert.equal((await flow.status()).text, 'waiting for > 0');
    await flow.send({ payload: 5 });
    assert.equal((await flow.status()).text, 'recording: 1');
    await flow.send({ payload: 'unavailable' }, { payload: 6 }, { payload: 0 });
    await flow.tick(60_000);
    const [{ payload, times, dtw }] = flow.seen.out;
    assert.deepEqual([payload, times], [[5, 6], [START + 500, START + 1000]]);
    assert.deepEqual(dtw, { start: times[0], end: times[1], readings: 2, endedBy: 'silence', dropped: 1, blips: 0 });
    assert.equal(flow.seen.completed.length, 5);
  });

  it('flushes, completes and resets one topic, or all without a topic', async () => {
    const flow = await start();
    await flow.send(...['a', 'b', '__proto__', 'd'].map((topic, at) => ({ topic, payload: at + 1 })));
    await flow.send({ topic: 'a', reset: true }, { topic: 'b', payload: 9, complete: true });
    await flow.send({ topic: 'd', payload: START, flush: false }, { flush: true });
    assert.deepEqual(flow.seen.out.map(({ topic, payload }) => [topic, payload]), [['b', [2, 9]], ['d', [4]], ['__proto__', [3]]]);
    assert.ok(flow.seen.out.every((msg) => !('flush' in msg) && !('complete' in msg)));
  });

  it('keeps an open segment through a redeploy that changes its settings', async () => {
    const flow = await start({ mode: 'count', segmentSize: 5, valueType: 'state' });
    await flow.send(...readings('a.b', 'idle', 'wash'));
    await flow.redeploy({ segmentSize: 3 });
    await flow.send(...readings('a.b', 'spin'));
    assert.deepEqual(payloadsOf(flow), [['idle', 'wash', 'spin']]);
  });

  it('sends after a redeploy what it finished while stopping', async () => {
    const flow = await start({ mode: 'count', segmentSize: 20_000, input: 'batch' });
    flow.node().receive({ payload: new Array(20_000).fill(1) });
    await flow.redeploy();
    await flow.tick(1000);
    const [{ payload }] = await flow.take();
    assert.equal(payload.length, 20_000);
    await flow.redeploy();
    await flow.tick(1000);
    assert.deepEqual(flow.seen.out, []);
  });

  it('hands a segment that grows past its limit to Catch, and goes on', async () => {
    const flow = await start({ engine: 'engine' }, { id: 'engine', type: 'dtw-engine', maxSegmentPoints: 2 });
    await flow.send(...readings('a', 1, 2, 3), { flush: true });
    const [{ error, payload }] = flow.seen.errors;
    assert.match(error.message, /maxSegmentPoints is 2/);
    assert.deepEqual([payload, payloadsOf(flow)], [[1, 2], [[3]]]);
  });

  it('counts blips in its status and in the next segment', async () => {
    const flow = await start({ minSeconds: 1 });
    await flow.send({ payload: 1, flush: true });
    assert.equal((await flow.status()).text, 'too short: 1');
    await flow.send({ payload: [1, 2], times: [START, START + 1000], flush: true });
    assert.equal(flow.seen.out[0].dtw.blips, 1);
  });

  it('warns of what was left out after the last segment of a stream', async () => {
    const flow = await start();
    await flow.send({ payload: null }, { payload: 'n/a' }, { complete: true });
    assert.match(flow.logged('WARN').join(), /without a value or time \(2\)/);
  });

  it('warns once when times jump back', async () => {
    const flow = await start();
    await flow.send(...[3, 2, 1].map((hour) => ({ payload: { ts: START + hour * 3_600_000, w: 1 } })));
    assert.equal(flow.logged('WARN').filter((text) => /jumped back/.test(text)).length, 1);
  });

  for (const config of [{ timeZone: 'Mars' }, { timeFormat: 'YYYY' }, { quietSeconds: '-1' }, { valueType: 'state' }]) {
    it(`shows ${JSON.stringify(config)} as a bad config on deploy`, async () => {
      const flow = await start(config);
      assert.match(flow.logged('ERROR').join(), /timeZone|timeFormat|quietSeconds|thresholdField/);
    });
  }

  it('shows the sidebar its readings against the threshold', async () => {
    const flow = await start({ threshold: 2 });
    await flow.send(...readings('a', 1, 3));
    const inspector = inspectors.get('segment');
    const { levels, threshold, open } = inspector.view('a');
    assert.deepEqual([levels, threshold, open], [[1, 3], 2, { start: START, readings: 1 }]);
    inspector.flush('a');
    assert.deepEqual([...inspector.view('a').last.values], [3]);
    inspector.reset('a');
    assert.deepEqual(inspector.topics(), []);
  });
});
