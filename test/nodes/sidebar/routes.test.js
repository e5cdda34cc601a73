const assert = require('node:assert/strict');
const { startNodeRed } = require('../../support/node-red');

describe("the sidebar's routes", () => {
  let red;
  const ask = (route, body) => {
    const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    return fetch(`${red.url}/dtw/nodes/${route}`, body && post);
  };

  before(async () => {
    const flows = [
      { id: 'simplify', type: 'dtw-simplify', metric: 'haversine', wires: [['out']] },
      { id: 'out', type: 'probe' },
    ];
    red = await startNodeRed({ flows });
    red.send('simplify', {
      topic: '__proto__',
      payload: [
        [50, 5],
        [51, 6],
      ],
    });
    await red.take('out');
  });
  after(() => red.stop());

  it('draw bare pairs as a route when the node measures them in metres', async () => {
    const { topic, drawing } = await (await ask('simplify?topic[]=1&channel=-3')).json();
    assert.deepEqual([topic, drawing.plot.axis], ['__proto__', 'route']);
    assert.deepEqual(drawing.plot.lines[0], { role: 'input', x: [5, 6], y: [50, 51] });
  });

  it('say what is wrong with a request', async () => {
    assert.equal(await (await ask('absent')).json(), null);
    for (const [route, body, status, cause] of [
      ['simplify/reset', { topic: 7 }, 400, /must name a topic/],
      ['simplify/flush', { topic: '' }, 404, /No running node/],
      ['absent/templates?topic=a', undefined, 404, /No running node/],
    ]) {
      const reply = await ask(route, body);
      assert.equal(reply.status, status);
      assert.match((await reply.json()).message, cause);
    }
  });
});
