const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { exampleNames, idIn, readExample, withProbes } = require('../support/examples');
const { startNodeRed, temporaryFolder } = require('../support/node-red');

describe('the examples', function () {
  this.timeout(120_000);
  let red;
  let flows;

  async function run(words, change = (node) => node) {
    flows = readExample(words).map(change);
    red = await startNodeRed({ flows: withProbes(flows) });
  }
  const press = (name) => fetch(`${red.url}/inject/${idIn(flows, name)}`, { method: 'POST' });
  const arrival = (probe, wanted) => red.waitFor(`${wanted} at ${probe}`, () => red.received(probe).find(wanted));
  const judged = ({ payload }) => payload !== null;

  async function untilJudging() {
    const route = `${red.url}/dtw/nodes/${idIn(flows, 'dtw-distance')}`;
    await red.waitFor('a template', async () => (await (await fetch(route)).json())?.actions.includes('templates'));
  }

  afterEach(async () => {
    if (!red) return;
    const [errors, { log }] = [red.received('errors').map(({ error }) => error.message), red];
    await red.stop();
    red = undefined;
    assert.deepEqual(errors, []);
    assert.doesNotMatch(log.split('Stopping flows')[0], /\[error\]|\[warn\] \[/);
  });

  it('each explain themselves, and say that their data is simulated', () => {
    for (const name of exampleNames) {
      const [tab, ...nodes] = readExample(name);
      assert.match(tab.info, /simulated/i, name);
      assert.equal(new Set(nodes.map(({ id }) => id)).size, nodes.length, `${name} repeats an id`);
      assert.ok(
        nodes.some(({ type }) => type === 'comment'),
        name,
      );
    }
  });

  it('watch: tells a start and the time left at once, under the programme’s name', async () => {
    await run('Watch a washer');
    assert.equal((await red.take('start and finish'))[0].payload.text, 'Washer started');
    await arrival('progress', ({ payload }) => /^Cotton, phase \d of \d, .* left$/.test(payload.text));
  });

  it('quick start: shortens cycles, tells the machines apart and warns of a jam', async () => {
    await run('Quick start');
    assert.equal((await red.take('short cycle'))[0].payload.length, 5);
    const [first, second] = await Promise.all(
      ['press', 'dryer'].map((machine) => arrival('cluster', ({ topic }) => topic === machine)),
    );
    assert.notEqual(first.dtw.id, second.dtw.id);
    await untilJudging();
    await press('jam the press');
    await arrival('warning', ({ topic, dtw }) => topic === 'press' && dtw.deviations.some(({ phase }) => phase === 2));
  });

  it('appliance: passes a sound wash, and tells of a broken heater', async () => {
    await run('Appliance');
    await arrival('verdict', (msg) => judged(msg) && !msg.dtw.anomalous);
    await press('break the heater');
    await arrival('alarm', ({ dtw }) => dtw.reasons.some((reason) => reason.startsWith('No heating ')));
  });

  it('GPS route: keeps real fixes, and notices a detour', async () => {
    await run('GPS');
    const [{ payload }] = await red.take('short trip');
    assert.ok(payload.length <= 16 && payload.every(([lat, lon]) => Math.abs(lat - 52.1) + Math.abs(lon - 5.1) < 0.1));
    await untilJudging();
    await press('take a detour');
    await arrival('detour', ({ dtw }) => dtw.score > 10);
  });

  it('gestures: names each as it was performed', async () => {
    await run('Gesture');
    const route = `${red.url}/dtw/nodes/${idIn(flows, 'dtw-distance')}`;
    const topics = async () => (await (await fetch(route)).json())?.topics.filter((topic) => topic !== 'wrist');
    await red.waitFor('three templates', async () => (await topics())?.length === 3);
    const fresh = Array.from({ length: 20 }, () => ({ checked: true }));
    red.received('gesture').length = 0;
    red.send(idIn(flows, 'simulated wristband'), ...fresh);
    const named = (await red.take('gesture', 20)).filter(judged);
    assert.ok(named.length > 15);
    for (const { dtw, performed } of named) assert.equal(dtw.topic, performed);
  });

  it('live clustering: finds three programmes, then a fourth under a new id', async () => {
    await run('Live clustering');
    const { dtw: before } = await arrival('clusters', ({ window }) => window.count === 60);
    assert.equal(before.ids.length, 3);
    await press('add a programme');
    red.send(idIn(flows, 'simulated oven'), ...Array.from({ length: 60 }, () => ({})));
    const { dtw: after } = await arrival('clusters', ({ dtw }) => dtw.ids.length === 4);
    assert.ok(before.ids.every((id) => after.ids.includes(id)));
  });

  it('find: catches a slam as it happens, and the five of a day', async () => {
    await run('Find');
    await arrival('hit', ({ topic, payload }) => topic === 'pump' && Math.max(...payload) > 6);
    await press('search a day');
    const [{ payload }] = await red.take('hits of the day');
    assert.deepEqual(
      payload.map(({ distance }) => distance < 3),
      [...Array(5).fill(true), ...Array(5).fill(false)],
    );
  });

  it('CSV log: gives a row for each phase, from the simulated log and from a file', async () => {
    const filename = path.join(temporaryFolder(), 'log.csv');
    const amps = Array.from({ length: 10 }, () => [5, 5, 9, 9, ...Array(10).fill(0)]).flat();
    const rows = amps.map((value, at) => `${new Date(Date.UTC(2024, 0, 1, 0, 0, 10 * at)).toISOString()},${value}`);
    fs.writeFileSync(filename, ['time,amps', ...rows].join('\n'));
    await run('CSV', (node) => (node.type === 'file in' ? { ...node, filename } : node));
    const ampsIn = async () => {
      const [header, ...lines] = (await red.take('table of phases'))[0].payload.trim().split('\n');
      return lines.map((line) => Number(line.split(',')[header.split(',').indexOf('amps')]));
    };
    const expected = [14, 8, 10.5, 3];
    const simulated = await ampsIn();
    assert.deepEqual(
      simulated.map((value, phase) => Math.abs(value - expected[phase]) < 0.5),
      expected.map(() => true),
    );
    await press('your own log');
    assert.deepEqual([...new Set(await ampsIn())], [5, 9]);
  });
});
