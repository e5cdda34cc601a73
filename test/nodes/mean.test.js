const assert = require('node:assert/strict');
const { mean } = require('#src/index');
const { inspectors } = require('#nodes/common/views/inspector');
const { asMessages, cycle, cycles, range } = require('../support/cycles');
const { START, startFlow, stopFlow } = require('../support/flow');

const start = (config, options) => startFlow([{ id: 'mean', type: 'dtw-mean', ...config }], options);
const summary = ({ topic, window }) => [topic, window.count, window.closedBy];

describe('dtw-mean', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it("sends the library's mean of each topic's window, with nothing filled in", async () => {
    const flow = await start({ windowSize: '', maxLength: '' });
    assert.equal((await flow.status()).text, 'waiting for data');
    const [bumps, ramps] = [cycles('bump', 20), cycles('ramp', 20)];
    await flow.send(
      ...bumps.flatMap((payload, at) => [
        { topic: 'a', payload },
        { topic: '__proto__', payload: ramps[at] },
      ]),
    );
    const sent = await flow.take(2);
    for (const [topic, sequences] of [
      ['a', bumps],
      ['__proto__', ramps],
    ]) {
      const { points, template, notes, ...rest } = mean(sequences);
      const { payload, templates, dtw, window } = sent.find((msg) => msg.topic === topic);
      assert.deepEqual([payload, templates], [points, [template]]);
      assert.deepEqual(dtw, { ...rest, notes: [...notes, dtw.notes.at(-1)] });
      assert.deepEqual(window, { start: Date.now(), end: Date.now(), count: 20, closedBy: 'count' });
    }
  });

  it('says how full the window is, then what is proven', async () => {
    const flow = await start({ windowSize: 3, maxLength: 3 });
    await flow.send(...asMessages(cycles('ramp', 2)));
    assert.equal((await flow.status()).text, '2/3');
    await flow.send(...asMessages([cycle('ramp', 9)]));
    const [{ dtw }] = await flow.take();
    const [, claimed] = /^at most ([\d.]+)× best$/.exec((await flow.status()).text);
    assert.ok(claimed >= dtw.ratio && claimed < dtw.ratio + 0.1);
    assert.equal(dtw.notes.at(-1), `The cost is at most ${claimed}× the best possible.`);
    await flow.send(...asMessages([cycle('ramp', 9)]));
    assert.equal((await flow.status()).text, `1/3 · ≤${claimed}× best`);
  });

  it('completes each message once, when its first window has left', async () => {
    const flow = await start({ windowSize: 3, windowStep: 1 });
    await flow.send(...asMessages(cycles('bump', 2)));
    assert.equal(flow.seen.completed.length, 0);
    await flow.send(...asMessages(cycles('ramp', 2)));
    await flow.take(2);
    await flow.redeploy();
    assert.equal(new Set(flow.seen.completed.map((msg) => msg._msgid)).size, 4);
    assert.deepEqual([flow.seen.completed.length, flow.seen.errors.length], [4, 0]);
  });

  it('takes a burst of thousands of messages, and keeps their order', async () => {
    const flow = await start({ windowSize: 10 });
    await flow.send(...asMessages(range(5000).map((number) => [Math.floor(number / 10)])));
    assert.deepEqual(
      (await flow.take(500)).map(({ payload }) => payload[0]),
      range(500),
    );
    assert.equal(flow.seen.completed.length, 5000);
    assert.ok(flow.seen.statuses.length <= 1);
  });

  it('reports bad input with its cause, and leaves the window as it was', async () => {
    const flow = await start({ windowSize: 2 });
    const bad = [
      [[], /empty/],
      [[1, 'x'], /index 1/],
      [
        [
          [1, 2],
          [3, 4],
        ],
        /dimension 2/,
      ],
      [[1, Infinity], /index 1/],
      [[1e200], /overflow/],
    ];
    await flow.send(
      ...asMessages([[1], ...bad.map(([payload]) => payload)]),
      { topic: 'a', payload: [5], weight: -1 },
      { topic: {}, payload: [5] },
    );
    const causes = [...bad.map(([, cause]) => cause), /msg\.weight/, /msg\.topic/];
    (await flow.take(7, 'errors')).forEach(({ error }, at) => assert.match(error.message, causes[at]));
    assert.match((await flow.status()).text, /^msg\.topic names/);
    await flow.send({ topic: 'a', payload: [3] });
    assert.deepEqual((await flow.take())[0].payload, [2]);
    assert.equal(flow.seen.completed.length, 2);
  });

  it('logs a bad message that is nested too deep for Catch to copy', async () => {
    const flow = await start();
    await flow.send({ payload: range(100_000).reduce((inner) => [inner], []) });
    assert.match(flow.logged('ERROR')[0], /^InputError/);
  });

  it('refuses an event time that is no date', async () => {
    const flow = await start({ window: 'time', windowTime: 'event', timeFormat: 'milliseconds' });
    await flow.send(
      { payload: [1], times: [1e300] },
      { payload: [1], timestamp: -1e300 },
      { payload: [1], times: [1e17] },
    );
    assert.equal((await flow.take(3, 'errors')).length, 3);
  });

  it('copies a payload, so that the sender may reuse it', async () => {
    const flow = await start({ windowSize: 2 });
    const payload = [1];
    await flow.send({ payload });
    payload[0] = 3;
    await flow.send({ payload });
    assert.deepEqual((await flow.take())[0].payload, [2]);
  });

  it('flushes and resets one topic, or all without a topic, by presence', async () => {
    const flow = await start();
    await flow.send(...['a', 'b', 'c', 'd'].map((topic) => ({ topic, payload: [1] })));
    await flow.send({ topic: 'a', flush: false, payload: START }, { topic: 'b', reset: null });
    assert.deepEqual((await flow.take()).map(summary), [['a', 1, 'flush']]);
    await flow.send({ topic: 'c', payload: [2], complete: true }, { flush: true }, { flush: true });
    const sent = await flow.take(2);
    assert.deepEqual(sent.map(summary).sort(), [
      ['c', 2, 'complete'],
      ['d', 1, 'flush'],
    ]);
    assert.ok(sent.every((msg) => !('flush' in msg || 'complete' in msg)));
    assert.deepEqual([flow.seen.completed.length, flow.seen.errors, flow.seen.out], [9, [], []]);
  });

  it('sends nothing for a window that is reset while it is computed', async () => {
    const flow = await start({ windowSize: 1 });
    await flow.send({ payload: [1] }, { reset: true }, { payload: [2] });
    assert.deepEqual((await flow.take())[0].payload, [2]);
    assert.equal(flow.seen.completed.length, 3);
  });

  it('closes manual windows at the end of msg.parts, even if the last part is bad', async () => {
    const flow = await start({ window: 'manual' });
    const parts = (index) => ({ id: 'split', index, count: 4 });
    await flow.send({ topic: 'other', payload: [1] });
    await flow.send(
      ...['a', 'b', 'a', 'a'].map((topic, at) => ({ topic, payload: at < 3 ? [at] : [], parts: parts(at) })),
    );
    assert.deepEqual((await flow.take(2)).map(summary).sort(), [
      ['a', 2, 'complete'],
      ['b', 1, 'complete'],
    ]);
    assert.equal(flow.seen.errors.length, 1);
  });

  it('closes a time window by the clock, and an idle group too', async () => {
    const flow = await start({ window: 'time', windowSize: 3600, idleSeconds: 1800 });
    await flow.send({ topic: 'idle', payload: [1] });
    await flow.tick(1_900_000);
    assert.deepEqual((await flow.take()).map(summary), [['idle', 1, 'idle']]);
    await flow.send({ topic: 'a', payload: [1] });
    await flow.tick(1_700_000);
    assert.deepEqual((await flow.take())[0].window, {
      start: START,
      end: START + 3_600_000,
      count: 1,
      closedBy: 'time',
    });
  });

  it('cuts by event time, and reports what is late', async () => {
    const flow = await start({ window: 'time', windowTime: 'event', windowSize: 60, latenessSeconds: 30 });
    const at = (seconds) => ({ payload: [seconds], timestamp: new Date(START + seconds * 1000).toISOString() });
    await flow.send(at(10), at(80), at(20), { payload: [0, 0], times: [START, START + 95_000] }, at(30));
    assert.deepEqual((await flow.take())[0].payload, [15]);
    const [{ payload, error }] = await flow.take(1, 'errors');
    assert.deepEqual([payload, error.code], [[30], 'latenessSeconds']);
  });

  it('takes a batch with its weights from any property, grouped by any other', async () => {
    const flow = await start({ input: 'batch', property: 'data.cycles', groupBy: 'device.id', windowSize: 2 });
    await flow.send(
      { device: { id: 7 }, data: { cycles: [[0], ['x']] } },
      { device: { id: 7 }, data: { cycles: [[0], [4], [9]] }, weight: [1, 3, 1] },
    );
    assert.match((await flow.take(1, 'errors'))[0].error.message, /Sequence 1 of the batch/);
    const [{ payload, topic, device }] = await flow.take();
    assert.deepEqual([payload, topic, device, flow.seen.completed.length], [[3], '7', { id: '7' }, 0]);
  });

  it('formats its result on the time axis that the input had', async () => {
    const flow = await start({ windowSize: 1, format: 'rows' });
    await flow.send({ topic: 'a', payload: [1, 1, 5, 5], times: range(4).map((at) => START + at * 1000) });
    const [{ payload, templates, window }] = await flow.take();
    assert.deepEqual([payload[0].topic, templates[0].seconds.mean > 0, window.end], ['a', true, START + 3000]);
  });

  it('shows the sidebar its open window and last result, and obeys it', async () => {
    const flow = await start({ windowSize: 50 });
    await flow.send(...asMessages(cycles('bump', 53)));
    const [{ templates }] = await flow.take();
    const inspector = inspectors.get('mean');
    const { waitingCount, latest } = inspector.view('a');
    assert.deepEqual([inspector.topics(), waitingCount, latest.count, latest.sequences.length], [['a'], 3, 50, 40]);
    assert.deepEqual(inspector.templates('a'), templates);
    inspector.flush('a');
    assert.equal((await flow.take())[0].window.count, 3);
    inspector.reset('a');
    assert.deepEqual(inspector.topics(), []);
  });

  for (const [config, cause] of [
    [{ maxLength: 0 }, /maxLength must be/],
    [{ windowSize: '${UNSET_SIZE}' }, /not set/],
    [{ windowStep: 30 }, /windowStep/],
    [{ method: 'exact', power: 1 }, /exact/],
    [{ property: 'a..b' }, /property must be/],
    [{ timeZone: 'Nowhere/Land' }, /timeZone/],
    [{ engine: 'gone' }, /engine is missing/],
  ]) {
    it(`shows ${JSON.stringify(config)} as a bad config on deploy, and refuses messages`, async () => {
      const flow = await start(config);
      assert.match(flow.logged('ERROR')[0], cause);
      assert.match((await flow.status()).text, /^(fix [A-Z]|no \w+ set)/);
      await flow.send({ payload: [1] });
      assert.match((await flow.take(1, 'errors'))[0].error.message, cause);
    });
  }
});
