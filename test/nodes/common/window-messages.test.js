const assert = require('node:assert/strict');
const { startFlow, stopFlow } = require('../../support/flow');

const mean = { id: 'mean', type: 'dtw-mean', maxLength: 1 };
const manual = { ...mean, window: 'manual' };

describe('a manual window, given msg.parts', () => {
  afterEach(stopFlow);

  const part = (index, count, more) => ({ payload: [index], parts: { id: 'p', index, count }, ...more });
  const counts = async (flow, total = 1) => (await flow.take(total)).map(({ window }) => window.count);

  for (const order of ['021', '210']) {
    it(`closes when all are in, in the order ${order}, and across a deploy`, async () => {
      const flow = await startFlow([manual]);
      // As in a file that is read line by line, only the last part has the count.
      const [first, ...rest] = [...order].map(Number).map((index) => part(index, index === 2 ? 3 : undefined));
      await flow.send(first);
      await flow.redeploy();
      await flow.send(...rest);
      assert.deepEqual(await counts(flow), [3]);
    });
  }

  it('counts a bad part, and a repeated one once', async () => {
    const flow = await startFlow([manual]);
    await flow.send(part(2, 3), part(2, 3), part(0, 3, { payload: {} }), part(1, 3));
    assert.deepEqual(await counts(flow), [3]);
  });

  it('tells series apart, and closes every topic of one', async () => {
    const flow = await startFlow([manual]);
    const elsewhere = { topic: 'c', parts: { id: 'q', index: 0, count: 3 } };
    await flow.send(part(2, 3, { topic: 'a' }), part(0, 3, elsewhere), part(1, 3, { topic: 'b' }));
    await flow.send(part(0, 3, { topic: 'b' }));
    const sent = (await flow.take(2)).map(({ topic, window }) => topic + window.count);
    assert.deepEqual(sent.sort(), ['a1', 'b2']);
  });

  it('starts afresh after a reset', async () => {
    const flow = await startFlow([manual]);
    await flow.send(part(1, 2), { reset: true }, part(0, 2), part(1, 2));
    assert.deepEqual(await counts(flow), [2]);
  });

  it('finishes a series whose first parts were saved without their numbers', async () => {
    const flow = await startFlow([manual]);
    await flow.send({ payload: [0] }, { payload: [1] });
    await flow.redeploy();
    await flow.send(part(2, 3));
    assert.deepEqual(await counts(flow), [3]);
  });
});

describe('the message of a window', () => {
  afterEach(stopFlow);

  const [req, res] = [{ on() {} }, { end() {} }];
  const request = () => ({ payload: [[1], [3]], times: [[5], [6]], mine: { n: 7 }, req, res, complete: true });

  for (const node of [mean, { ...mean, type: 'dtw-k-cluster', clusters: 1 }]) {
    it(`of ${node.type} keeps the properties of the one message that made it`, async () => {
      const flow = await startFlow([{ ...node, input: 'batch' }]);
      await flow.send(request());
      const [sent] = await flow.take();
      assert.ok(sent.req === req && sent.res === res);
      assert.deepEqual(
        [sent.payload.flat(), sent.mine, sent.times, sent.complete],
        [[2], { n: 7 }, undefined, undefined],
      );
    });
  }

  it('keeps them for Catch too', async () => {
    const engine = { id: 'engine', type: 'dtw-engine', maxCells: 1 };
    const flow = await startFlow([{ ...mean, input: 'batch', engine: 'engine' }, engine]);
    await flow.send(request());
    const [caught] = await flow.take(1, 'errors');
    assert.deepEqual([caught.window.count, caught.res === res], [2, true]);
  });

  it('keeps none if several messages made it', async () => {
    const flow = await startFlow([{ ...mean, windowSize: 2 }]);
    await flow.send({ payload: [1], mine: 1 }, { payload: [3], mine: 1 });
    assert.equal((await flow.take())[0].mine, undefined);
  });

  it('leaves when the clock is set back, rather than when it has caught up', async () => {
    const flow = await startFlow([{ ...mean, window: 'time', windowSize: 10 }]);
    await flow.send({ payload: [1] });
    flow.clock.setSystemTime(Date.now() - 86_400_000);
    await flow.send({ payload: [3] });
    await flow.tick(10_000);
    assert.deepEqual(
      (await flow.take(2)).flatMap(({ payload }) => payload),
      [1, 3],
    );
  });
});
