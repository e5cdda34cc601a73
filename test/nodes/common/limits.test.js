const assert = require('node:assert/strict');
const { mean } = require('#src/index');
const { asMessages, cycle, cycles, range } = require('../../support/cycles');
const { START, startFlow, stopFlow } = require('../../support/flow');

const start = (node, engine, options) =>
  startFlow(
    [
      { id: 'node', engine: 'engine', ...node },
      { id: 'engine', type: 'dtw-engine', ...engine },
    ],
    options,
  );
const ones = (count) => range(count).map(() => ({ payload: [1] }));
const { template } = mean([[1]]);

describe('limits', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  for (const [type, code, limit, messages] of [
    ['dtw-mean', 'maxPoints', 3, asMessages([range(3), range(4)])],
    ['dtw-simplify', 'maxPoints', 3, asMessages(['[1, 2, 3]', '[1, 2, 3, 4]'])],
    [
      'dtw-distance',
      'maxDimensions',
      2,
      asMessages([
        [range(2), range(2)],
        [range(3), range(3)],
      ]),
    ],
    ['dtw-simplify', 'maxCells', 100, asMessages([range(10), range(11)])],
    ['dtw-k-cluster', 'maxCells', 100, asMessages([range(10), range(11)])],
    ['dtw-mean', 'maxGroups', 2, ['a', 'b', 'a', 'c'].map((topic) => ({ topic, payload: [1] }))],
    ['dtw-distance', 'maxGroups', 1, ['a', 'a', 'b'].map((topic) => ({ topic, templates: template }))],
    ['dtw-mean', 'maxBufferedBytes', 2000, ones(4)],
    ['dtw-simplify', 'maxBufferedBytes', 2000, asMessages([range(100), range(1000)])],
    ['dtw-simplify', 'maxWaitingJobs', 2, asMessages(cycles('ramp', 3, 2000))],
    ['dtw-mean', 'nodeMessageBufferMaxLength', 3, ones(4)],
  ]) {
    it(`${type} refuses the first message past ${code}, by name`, async () => {
      const flow = await start({ type }, { [code]: limit }, { settings: { [code]: limit } });
      await flow.send(...messages.map((msg, number) => ({ ...msg, number })));
      const [{ error, number }] = await flow.take(1, 'errors');
      assert.deepEqual([error.code, number, flow.seen.errors], [code, messages.length - 1, []]);
      assert.match(error.message, new RegExp(`${code} is ${limit}`));
    });
  }

  it('still lets a full node be flushed', async () => {
    const flow = await start({ type: 'dtw-mean' }, {}, { settings: { nodeMessageBufferMaxLength: 2 } });
    await flow.send(...ones(3));
    assert.equal((await flow.status()).text, 'too many messages');
    await flow.send({ flush: true });
    assert.equal((await flow.take())[0].window.count, 2);
  });

  it('reports a window that timed out with its sequences, as a batch that can be sent again', async () => {
    const flow = await start({ type: 'dtw-mean', windowSize: 2 }, { timeoutSeconds: 5 });
    const times = range(30).map((at) => START + at * 1000);
    flow.node().receive({ topic: 'a', payload: cycle('bump', 0), times, weight: 2 });
    flow.node().receive({ topic: 'a', payload: cycle('bump', 1) });
    await flow.tick(5000);
    const [failed] = await flow.take(1, 'errors');
    assert.deepEqual([failed.error.code, failed.topic, failed.payload], ['timeoutSeconds', 'a', cycles('bump', 2)]);
    assert.deepEqual([failed.times, flow.seen.completed.length], [[times, null], 2]);

    await flow.redeploy({ input: 'batch' });
    await flow.send(failed);
    assert.deepEqual((await flow.take())[0].payload, mean(cycles('bump', 2), { weights: [2, 1] }).points);
  });

  it("shows an engine's bad config on the nodes that use it", async () => {
    const flow = await start({ type: 'dtw-simplify' }, { threads: 'many' });
    assert.match(flow.logged('ERROR')[0], /engine's config is not valid. threads must be/);
  });
});
