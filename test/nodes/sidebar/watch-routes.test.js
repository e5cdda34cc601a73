const assert = require('node:assert/strict');
const { startNodeRed } = require('../../support/node-red');
const { PROGRAMMES } = require('../../support/plugs');
const { csvOf, UNHEATED, washer } = require('./washer');

describe("the sidebar's routes for a watch node", () => {
  const topic = '__proto__';
  const machine = washer(UNHEATED);
  let red;

  async function ask(route, body, status = 200) {
    const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    const reply = await fetch(`${red.url}/dtw/nodes/watch${route}`, body && post);
    assert.equal(reply.status, status);
    return reply.json();
  }
  const page = (query) => ask(`?${new URLSearchParams({ topic, ...query })}`);

  async function upload(text) {
    const path = `/uploads/${(await ask('/uploads', {})).upload}`;
    for (const piece of [text.slice(0, 1001), text.slice(1001)]) {
      await ask(`${path}/piece`, { index: 0, name: 'log.csv', base64: btoa(piece) });
    }
    await ask(`${path}/read`, {});
    const { preview } = await red.waitFor('the preview', () => ask(path).then((state) => state.preview && state));
    return { path, preview };
  }

  before(async () => {
    red = await startNodeRed({
      flows: [
        { id: 'watch', type: 'dtw-watch', wires: [[], [], ['alarms']] },
        { id: 'alarms', type: 'probe' },
      ],
    });
    await red.waitFor('the node', () => ask(''));
    const { path, preview } = await upload(csvOf(machine.past));
    assert.deepEqual([preview.cycleCount, (await ask('')).topicCount], [12, 0]);
    assert.deepEqual(await ask(`${path}/learn`, { topic }), { cycles: 12 });
  });
  after(() => red.stop());

  it('list the latest cycles first, and draw one over its programme', async () => {
    const { watch } = await page({ page: 'history', rows: 2 });
    assert.deepEqual([watch.total, watch.rows.map(({ cycle }) => cycle)], [12, [12, 11]]);
    const { amount, start } = watch.rows[1];
    const wattHours = PROGRAMMES.cotton.reduce((total, [seconds, watts]) => total + (seconds * watts) / 3600, 0);
    assert.ok(amount.unit === 'Wh' && Math.abs(amount.value / wattHours - 1) < 0.06);
    const { plot } = (await page({ page: 'history', cycle: 11 })).drawing;
    assert.deepEqual([plot.start, plot.unit, plot.spans], [start, 'W', []]);
    assert.deepEqual(
      plot.lines.map(({ role }) => role),
      ['input', 'template', 'spread'],
    );
  });

  it('mark where a running cycle is, and where its heating is missing', async () => {
    red.send('watch', { topic, payload: machine.until(machine.cycles[12].start + 1_800_000) });
    await red.take('alarms');
    const { watch, drawing } = await page();
    assert.equal(watch.trouble.kind, 'deviation');
    assert.deepEqual(drawing.facts[0], { key: 'field', suffix: 'ENERGY.Power' });
    const [position, end] = drawing.plot.marks;
    assert.ok(Math.abs(position.x - 1800) < 60 && end.x > position.x);
    assert.ok(drawing.plot.spans.some(({ from, to }) => from < 600 && to > 600));
  });

  it('say what is wrong with a request, and change nothing', async () => {
    const path = `/uploads/${(await ask('/uploads', {})).upload}`;
    for (const [route, body, cause] of [
      ['/command', { command: 'undo' }, /must name a topic/],
      ['/command', { topic: 'other', command: 'undo' }, /No machine has the topic "other"/],
      ['/command', { topic, command: { action: 'sound', cycle: 99 } }, /no cycle 99/],
      ['/command', { topic }, /action cannot be/],
      ['/templates', { topic, templates: [{ version: 1 }] }, /damaged/],
      ['/uploads/old/read', {}, /Drop them again/],
      [`${path}/piece`, { index: 0 }, /needs its index, name and base64/],
      [`${path}/piece`, { index: 5, name: '', base64: '' }, /one after another/],
      [`${path}/learn`, { topic }, /not been read/],
    ]) {
      assert.match((await ask(route, body, 400)).message, cause);
    }
    const { watch } = await page({ page: 'history', cycle: 'x', rows: -1 });
    assert.deepEqual([watch.rows.length, watch.undo], [12, undefined]);
  });
});
