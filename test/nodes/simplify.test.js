const assert = require('node:assert/strict');
const { simplify } = require('#src/index');
const { asMessages, cycle } = require('../support/cycles');
const { START, startFlow, stopFlow } = require('../support/flow');

const start = (config) => startFlow([{ id: 'simplify', type: 'dtw-simplify', ...config }]);

describe('dtw-simplify', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it("sends the library's simplification, and keeps the message's other properties", async () => {
    const flow = await start({ maxLength: '3' });
    await flow.send({ payload: cycle('bump', 1), mine: 7 });
    const { points, ...rest } = simplify(cycle('bump', 1), { maxLength: 3 });
    const [{ payload, dtw, mine }] = await flow.take();
    assert.deepEqual([payload, dtw, mine, flow.seen.completed.length], [points, rest, 7, 1]);
    assert.equal((await flow.status()).text, '30 → 3 points');
  });

  it('gives each vertex a time', async () => {
    const flow = await start({ maxLength: 2 });
    await flow.send({ payload: [1, 1, 5], times: [START, START + 1000, START + 2000] });
    assert.deepEqual((await flow.take())[0].times, [START, START + 2000]);
  });

  it('keeps a short sequence and a flush behind a long sequence of their topic, but not another topic', async () => {
    const flow = await start();
    await flow.send(...asMessages([cycle('ramp', 1, 3000), [1]]), { flush: true }, { topic: 'b', payload: [2] });
    const order = (await flow.take(4)).map(({ topic, payload, flush }) => flush ?? `${topic} ${payload.length}`);
    assert.deepEqual(order, ['b 1', 'a 16', 'a 1', true]);
  });

  it('answers a batch with parts that a Join node can gather', async () => {
    const flow = await start({ input: 'batch', maxLength: 1 });
    await flow.send({
      payload: [
        [1, 3],
        [4, 6],
      ],
      mine: { deep: 1 },
      weight: [2, 3],
      complete: true,
    });
    const [first, second] = await flow.take(2);
    assert.deepEqual([first.payload, first.weight, first.complete, first.parts.index], [[2], 2, undefined, 0]);
    assert.deepEqual(
      [second.payload, second.complete, second.parts],
      [[5], true, { ...first.parts, index: 1, count: 2 }],
    );
    assert.notEqual(first.mine, second.mine);
    assert.equal(flow.seen.completed.length, 1);
  });
});
