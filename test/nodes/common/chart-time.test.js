const assert = require('node:assert/strict');
const { START, startFlow, stopFlow } = require('../../support/flow');

describe("a chart's x, for readings with times", () => {
  afterEach(stopFlow);

  async function xFrom(config, key = 'x') {
    const flow = await startFlow([{ id: 'node', maxLength: 2, format: 'chart', ...config }]);
    const payload = [1, 1, 1, 9, 9, 9];
    await flow.send({ payload, times: payload.map((_, at) => START + 10_000 * at) });
    return (await flow.take())[0].payload.map((point) => point[key]);
  }

  it('is seconds from the start for mean', async () => {
    const x = await xFrom({ type: 'dtw-mean', windowSize: 1 });
    assert.ok(x[0] === 0 && x.at(-1) >= 50 && x.at(-1) <= 60, String(x));
  });

  it('is the same for a new simplify node', async () => {
    assert.deepEqual(await xFrom({ type: 'dtw-simplify', chartTime: 'seconds' }), [0, 20, 30, 50]);
  });

  it('stays the clock for a simplify node that was saved without the setting', async () => {
    assert.deepEqual(
      await xFrom({ type: 'dtw-simplify' }),
      [0, 20, 30, 50].map((seconds) => START + 1000 * seconds),
    );
  });

  it('leaves rows on the clock', async () => {
    const times = await xFrom({ type: 'dtw-simplify', chartTime: 'seconds', format: 'rows' }, 'time');
    assert.deepEqual(
      times.map((time) => +new Date(time)),
      [START, START + 30_000],
    );
  });
});
