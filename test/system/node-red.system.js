const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { cycle, cycles, asMessages, range } = require('../support/cycles');
const { askProcess, WATCHED } = require('../support/watched');
const {
  assertAccountedFor,
  meanFlow,
  numberedFrom,
  numbersOf,
  PERSISTENT,
  processes,
  waitForStatus,
  WINDOW,
} = require('./support');

describe('in a real Node-RED', () => {
  const start = processes();

  it('a window whose thread dies is reported, and no other is touched', async () => {
    const red = await start.nodeRed({ flows: meanFlow({ threads: 1 }), ...WATCHED });
    red.send('mean', ...numberedFrom(0, WINDOW));
    await assertAccountedFor(red, WINDOW);
    await askProcess(red, 'end a thread at its next job');
    red.send('mean', ...numberedFrom(WINDOW, 5 * WINDOW));
    assert.deepEqual(await assertAccountedFor(red, 6 * WINDOW), range(WINDOW, WINDOW));
  });

  it('a window whose thread runs out of memory is reported, and the next ones are computed', async () => {
    const flows = meanFlow({ threads: 1, threadMegabytes: 16 }, { window: 'manual', input: 'batch' });
    const red = await start.nodeRed({ flows });
    const batch = (first, count) => ({
      topic: 'a',
      payload: range(count, first).map((number) => [number]),
      complete: true,
    });
    red.send('mean', batch(0, 4), batch(4, 100_000), batch(100_004, 4));
    assert.deepEqual(await assertAccountedFor(red, 100_008), range(100_000, 4));
    assert.equal(red.received('errors')[0].error.code, 'threadMegabytes');
  });

  for (const runOn of ['threads', 'queue']) {
    it(`50 redeploys under load on ${runOn} lose and repeat nothing, and leak no thread`, async () => {
      const redis = runOn === 'queue' ? await start.redis() : undefined;
      if (redis) await start.worker(redis.url);
      const source = {
        id: 'source',
        type: 'function',
        wires: [['mean']],
        initialize: `setInterval(() => {
          const number = global.get('next') ?? 0;
          global.set('next', number + 1);
          for (const topic of ['a', 'b']) node.send({ topic, payload: [number, number] });
        }, 2);`,
        func: '',
      };
      const counter = {
        id: 'counter',
        type: 'function',
        func: "return { payload: global.get('next') };",
        wires: [['statuses']],
      };
      const flows = meanFlow({ runOn, redisUrl: redis?.url }).filter(({ id }) => id !== 'status');
      const red = await start.nodeRed({ flows: [...flows, source], ...WATCHED });
      for (let deploy = 0; deploy < 50; deploy++) {
        // Every second deploy comes while results are flowing, the others while the engine starts.
        const before = red.received('out').length;
        if (deploy % 2) await red.waitFor('a result', () => red.received('out').length > before);
        await red.deploy([...flows, source]);
      }
      await red.deploy([...flows, counter]);
      red.send('counter', {});
      red.send('mean', { flush: true });
      const [{ payload: count }] = await red.take('statuses');
      for (const topic of ['a', 'b']) assert.deepEqual(await assertAccountedFor(red, count, { topic }), []);
      assert.ok(red.received('out').filter(({ window }) => window.count !== WINDOW).length <= 2);

      await red.deploy(flows);
      await red.waitFor('its threads to end', async () => (await askProcess(red, 'count')).threads === 0);
      assert.doesNotMatch(red.log, /\[error\]|MaxListeners/);
      if (redis)
        await red.waitFor(
          'old connections to close',
          async () => (await redis.ask('PUBSUB', 'CHANNELS', '*replies*')).length === 1,
        );
    });
  }

  it('a restart keeps open windows and those being computed', async () => {
    const before = await start.nodeRed({ flows: meanFlow({ threads: 1 }), settings: PERSISTENT });
    before.send('mean', ...numberedFrom(0, 402, 'a', 5000));
    await before.waitFor('a result', () => before.received('out').length > 0);
    await before.stop();
    const earlier = before.received('out');
    assert.ok(earlier.length < 100, 'no window was left to compute');

    const red = await start.nodeRed({ userDir: before.userDir, settings: PERSISTENT });
    red.send('mean', ...numberedFrom(402, 2, 'a', 5000));
    assert.deepEqual(await assertAccountedFor(red, 404, { earlier }), []);
  });

  it('being killed loses only what came after the store last wrote, and repeats only what left after that', async () => {
    const settings = { contextStorage: { default: { module: 'localfilesystem', config: { flushInterval: 2 } } } };
    const before = await start.nodeRed({ flows: meanFlow(), settings });
    const file = path.join(before.userDir, 'context/tab/mean.json');
    const savedNames = () =>
      fs.existsSync(file) ? Object.values(JSON.parse(fs.readFileSync(file))).map(({ name }) => name) : [];
    before.send('mean', ...numberedFrom(0, 10));
    await before.take('out', 2);
    await before.waitFor(
      'the store to write',
      () => savedNames().filter((name) => name.startsWith('sequence')).length === 2,
    );
    before.send('mean', ...numberedFrom(10, 3));
    await before.take('out');
    await before.stop('SIGKILL');

    const red = await start.nodeRed({ userDir: before.userDir, settings });
    red.send('mean', { flush: true });
    const recovered = String(numbersOf((await red.take('out'))[0]));
    // The first as a rule. On a slow machine, the store may have written once more.
    assert.ok(['8,9', '8,9,10,11', '12'].includes(recovered), recovered);
  });

  it('a long search shows its progress', async () => {
    const red = await start.nodeRed({
      flows: meanFlow({}, { method: 'exact', maxLength: 12, windowSize: 20, budget: 1e13 }),
    });
    red.send('mean', ...asMessages([...cycles('ramp', 19, 60), cycle('dip', 0, 60)]));
    await waitForStatus(red, /^\d+% of work limit$/);
  });
});
