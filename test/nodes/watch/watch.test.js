const assert = require('node:assert/strict');
const { START, startFlow, stopFlow } = require('../../support/flow');
const { HOUR, MONDAY, PROGRAMMES, schedule, report, repeated } = require('../../support/plugs');

const washes = (count) => repeated(count, ['cotton', 9 * HOUR], ['cotton', 3 * HOUR]);
const cold = [PROGRAMMES.cotton.with(1, [1080, 120]), HOUR];

/** Rows that end at `end`. */
function rowsOf(runs, end, options) {
  const { points, times } = report(schedule(runs, options), { every: 30, standby: 2 });
  return points.map((power, at) => ({ time: times[at] - times.at(-1) + end, power }));
}

describe('the watch node', () => {
  let flow;
  const start = async (config = {}) =>
    (flow = await startFlow([{ id: 'watch', type: 'dtw-watch', wires: [['out'], ['out2'], ['out']], ...config }]));
  const command = (given, topic = 'plug') => flow.send({ topic, command: given });
  const past = { topic: 'plug', history: true, payload: rowsOf([...washes(3), cold, ...washes(3)], START) };
  afterEach(async () => assert.equal(await stopFlow(), 0));

  async function exported() {
    await command({ action: 'export' });
    return (await flow.take())[0].payload.templates.map(({ name, count }) => `${name} ${count}`);
  }

  /** Once the notice of the field that it reads has gone. */
  async function settledStatus() {
    await flow.tick(11_000);
    return flow.status();
  }

  /** Bare numbers, each at its own time. */
  async function live(rows) {
    for (const { power } of rows) {
      flow.node().receive({ topic: 'plug', payload: power });
      await flow.clock.tickAsync(30_000);
    }
    await flow.settle();
  }

  it('tells a start and a finish with nothing filled in, and shows that it learns', async () => {
    await start();
    assert.equal((await settledStatus()).text, 'waiting for data');
    await flow.send({ topic: 'plug', payload: rowsOf(washes(2), MONDAY, { vary: 0 }) });
    const [started, finished] = await flow.take(4);
    assert.deepEqual([started.topic, started.payload.text], ['plug', 'plug started']);
    assert.equal(finished.payload.text, 'plug finished: 1 h 19 min, 0.82 kWh');
    assert.equal(finished.sequence.points.length, finished.sequence.times.length);
    assert.equal(flow.seen.out2[0].payload.secondsLeft, null);
    await exported();
    assert.equal((await settledStatus()).text, 'learning 2/5');
  });

  it('learns from a past log without a word, and then reads like the machine’s display', async () => {
    await start({ name: 'Washer', unit: 'W' });
    await flow.send(past);
    await command({ action: 'name', name: 'Cotton' });
    assert.deepEqual(await exported(), ['Cotton 6']);
    assert.deepEqual([flow.seen.out, flow.seen.out2, (await settledStatus()).text], [[], [], 'idle']);

    const rows = rowsOf([['cotton', HOUR]], 0, { before: 60, vary: 0 });
    await live(rows.slice(0, 64));
    assert.match((await settledStatus()).text, /^Cotton · 4\d min left$/);
    assert.match(flow.seen.out2.at(-1).payload.text, /^Cotton, phase \d of \d, 4\d min left$/);
    await live(rows.slice(64, 200));
    const texts = (await flow.take(2)).map(({ payload }) => payload.text);
    assert.deepEqual(texts, ['Washer started', 'Washer finished: Cotton, 1 h 19 min, 0.82 kWh']);
  });

  it('takes a log row by row, and from a file', async () => {
    const text = `time,watts\n${past.payload.map(({ time, power }) => `${new Date(time).toISOString()},${power}`).join('\n')}`;
    await start();
    await flow.send(...past.payload.map((payload) => ({ ...past, payload })));
    await flow.until(() => flow.seen.completed.length === past.payload.length);
    await flow.tick(2100);
    assert.deepEqual(await exported(), ['Programme 1 6']);
    await flow.send({ ...past, payload: Buffer.from(text), filename: 'log.csv' });
    assert.deepEqual(await exported(), ['Programme 1 6']);
  });

  it('keeps a running cycle and its names across a redeploy, and warns of a dead heater', async () => {
    await start({ name: 'Washer' });
    await flow.send(past);
    await command({ action: 'name', name: 'Cotton' });
    await exported();
    const rows = rowsOf([cold], START + 3 * HOUR * 1000, { before: 60 });
    await flow.send({ topic: 'plug', payload: rows.slice(0, 12) });
    await flow.redeploy();
    await flow.send({ topic: 'plug', payload: rows.slice(12) });
    const told = (await flow.take(3)).map(({ payload }) => payload);
    assert.deepEqual(
      told.map(({ event, cycle }) => `${event} ${cycle}`),
      ['start 8', 'alarm 8', 'finish 8'],
    );
    assert.match(told[1].text, /^Washer: No heating by minute \d+/);
    assert.match(told[2].text, /^Washer finished: Cotton, .*kWh\. No heating/);
    assert.equal((await flow.status()).text, 'something is wrong');
    await command({ action: 'sound' });
    await exported();
    assert.equal((await settledStatus()).text, 'idle');
  });

  for (const first of ['log', 'plug']) {
    it(`judges live watts by a past log in kilowatts, when the ${first} comes first`, async () => {
      await start();
      if (first === 'plug') await flow.send({ topic: 'plug', payload: rowsOf([], START, { before: 600 }) });
      await flow.send({
        ...past,
        payload: past.payload.map(({ time, power }) => ({ time, 'Power (kW)': power / 1000 })),
      });
      await exported();
      await flow.send({
        topic: 'plug',
        payload: rowsOf([['cotton', HOUR]], START + 8400_000, { before: 60, vary: 0 }),
      });
      assert.equal((await flow.take(2))[1].payload.text, 'plug finished: Programme 1, 1 h 19 min, 0.82 kWh');
    });
  }

  it('says what to set when a past log in kilowatts did not name its unit', async () => {
    await start();
    await flow.send({ ...past, payload: past.payload.map(({ time, power }) => ({ time, value: power / 1000 })) });
    await exported();
    await flow.send({
      topic: 'plug',
      payload: rowsOf([], START + 600_000, { before: 600 }).map((row) => ({ ...row, power: 0 })),
    });
    await flow.send({ topic: 'plug', payload: rowsOf([['cotton', HOUR]], START + 9000_000, { before: 60, vary: 0 }) });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /thousand times.*If the units differ/);
  });

  it('takes the first "off" after a redeploy for a state, if its machine reports states', async () => {
    await start();
    const stateOf = (power) => (power < 50 ? 'idle' : power > 1000 ? 'heat' : 'wash');
    await flow.send({ ...past, payload: past.payload.map(({ time, power }) => ({ time, state: stateOf(power) })) });
    await exported();
    await flow.redeploy();
    for (const payload of ['off', 'on', 'on', 'on', 'on', 'on']) {
      await flow.send({ topic: 'plug', payload });
      await flow.tick(30_000);
    }
    await flow.send({ topic: 'plug', flush: true });
    await flow.until(() => flow.seen.out.some(({ sequence }) => sequence));
    assert.deepEqual([...new Set(flow.seen.out.find(({ sequence }) => sequence).sequence.points)], ['on']);
  });

  it('tells of a dead sensor by the clock', async () => {
    await start();
    await live(repeated(20, { power: 2 }));
    await flow.tick(600_000);
    assert.deepEqual(
      flow.seen.out.map(({ payload }) => payload.text),
      ['plug: No readings for 5 min'],
    );
  });

  it('sends what is bad to Catch with its cause, and loses nothing else', async () => {
    await start();
    await flow.send({ topic: 'plug', payload: 5 });
    for (const [msg, cause] of [
      [{ payload: '{"power": ' }, /JSON/],
      [{ history: true, payload: 5 }, /needs its time/],
      [{ command: { action: 'explode' } }, /action cannot be "explode"/],
      [{ command: null }, /command/],
      [{ command: { action: 'sound', cycle: 4 } }, /no cycle 4/],
      [{ command: { action: 'name', name: 'A', programme: 9 } }, /no programme 9/],
      [{ command: { action: 'import', templates: {} } }, /without a version/],
      [{ command: 'undo' }, /nothing to undo/],
      [{ topic: 'other', command: 'export' }, /No machine has the topic "other"/],
    ]) {
      await flow.send({ topic: 'plug', ...msg });
      assert.match((await flow.take(1, 'errors'))[0].error.message, cause);
    }
    assert.deepEqual(await exported(), []);
  });

  it('keeps topics apart, and forgets one when it is reset', async () => {
    await start();
    await flow.send(past, { ...past, topic: '__proto__', complete: true });
    await exported();
    assert.equal((await settledStatus()).text, '0 of 2 running');
    await flow.send({ topic: '__proto__', reset: true });
    await flow.redeploy();
    assert.deepEqual([await exported(), (await settledStatus()).text], [['Programme 1 6'], 'idle']);
  });
});
