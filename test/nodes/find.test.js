const assert = require('node:assert/strict');
const { find, mean } = require('#src/index');
const { START, startFlow, stopFlow } = require('../support/flow');
const { assertFound, humps, plantedHumps } = require('../support/stretches');

const node = (config) => ({ id: 'find', type: 'dtw-find', pattern: '[0, 5, 0]', ...config });
const start = (config, engine) =>
  startFlow(
    engine ? [node({ ...config, engine: 'engine' }), { id: 'engine', type: 'dtw-engine', ...engine }] : [node(config)],
  );
const readings = (values, extra) => values.map((payload) => ({ payload, ...extra }));
const errorOf = async (flow) => (await flow.take(1, 'errors'))[0].error;
const { template } = mean([humps(56), humps(64)], { maxLength: 12 });

describe('the find node', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0));

  describe('on a whole recording', () => {
    it('sends each hit as a sequence, and the list with the message', async () => {
      const flow = await start({ maxDistance: '1' });
      const rows = [9, 0, 4, 0, 9, 0, 5, 5, 0].map((watts, at) => ({ time: START + 1000 * at, watts }));
      await flow.send({ topic: 'plug', payload: rows, mine: 1 });
      const [[best, next], [all]] = [await flow.take(2), await flow.take(1, 'out2')];
      const facts = { start: 5, end: 9, distance: 0, from: START + 5000, to: START + 8000 };
      const times = rows.slice(5).map(({ time }) => time);
      assert.deepEqual([best.topic, best.payload, best.times, best.dtw], ['plug', [0, 5, 5, 0], times, facts]);
      assert.deepEqual([next.dtw.distance, all.mine, all.payload.length], [1, 1, 2]);
      assert.deepEqual(all.payload[0], { ...facts, points: [0, 5, 5, 0], times });
      assert.equal((await flow.status()).text, 'reading watts');
      await flow.tick(10_000);
      assert.equal((await flow.status()).text, 'found: 2');
    });

    it('gives what the library gives, on a thread, from text', async () => {
      const { recording } = plantedHumps(3, { scaled: true });
      const flow = await start({ pattern: JSON.stringify(humps(60)), normalize: 'z', limit: 3 });
      await flow.send({ payload: recording.join('\n') });
      const hits = (await flow.take(3)).map(({ dtw }) => dtw);
      assert.deepEqual(hits, find(humps(60), recording, { normalize: 'z', limit: 3 }));
    });

    it('says so when it finds nothing, or has nothing to look for', async () => {
      const flow = await start({ pattern: 'shape', patternType: 'msg', maxDistance: 1 });
      await flow.send(
        { payload: [9, 9, 9, 9], shape: [0, 5] },
        { payload: [9, 9, 9, 9] },
        { payload: [9, 9], shape: 'a,b' },
      );
      assert.deepEqual((await flow.take(1, 'out2'))[0].payload, []);
      assert.match((await errorOf(flow)).message, /nothing to look for/);
      assert.match((await errorOf(flow)).message, /The pattern cannot be used/);
    });
  });

  describe('on a live stream', () => {
    it('sends each hit once, with its times and points, for each topic', async () => {
      const flow = await start();
      for (const payload of [9, 0, 5, null, 5.5, 0, 9, 9]) {
        await flow.send({ topic: 'a', payload }, { topic: 'b', payload: 2 });
        await flow.tick(1000);
      }
      const [{ topic, payload, times, dtw }, ...others] = flow.seen.out;
      assert.deepEqual([topic, payload, others], ['a', [0, 5, 5.5, 0], []]);
      assert.deepEqual(
        times,
        [1, 2, 4, 5].map((seconds) => START + 1000 * seconds),
      );
      assert.deepEqual([dtw.start, dtw.end, dtw.distance, dtw.from], [1, 5, 0.5, START + 1000]);
      assert.equal(flow.seen.completed.length, 16);
    });

    it('shows how near it came', async () => {
      const flow = await start({ maxDistance: 1 });
      await flow.send(...readings([0, 3, 0]));
      assert.equal((await flow.status()).text, 'best 2 > 1');
    });

    it('looks for stored templates at their usual length, in a log of any size', async () => {
      const { recording, planted } = plantedHumps(4, { gap: 2000 });
      const flow = await start({ pattern: '', search: 'live', input: 'batch' });
      await flow.send({ payload: [1, 2] });
      assert.equal((await flow.status()).text, 'needs a pattern');
      await flow.send(
        { templates: [{ ...template, name: 'humps' }] },
        { topic: 'a', payload: recording, complete: true },
      );
      await flow.until(() => flow.seen.completed.length === 3);
      assertFound(
        flow.seen.out.map(({ dtw }) => dtw),
        planted,
      );
      assert.deepEqual([flow.seen.out[0].dtw.name, flow.seen.out[0].dtw.index], ['humps', 0]);
    });

    it('takes states, and positions in metres', async () => {
      const flow = await start({ pattern: '["fill", "heat"]', metric: 'discrete' });
      await flow.send(...readings(['idle', 'fill', 'heat']));
      assert.deepEqual((await flow.take())[0].payload, ['fill', 'heat']);
      await flow.redeploy({ pattern: '[[50, 8], [51, 8]]', metric: '' });
      await flow.send(
        ...readings([
          { lat: 50, lon: 8 },
          { lat: 51.001, lon: 8 },
        ]),
        { flush: true },
      );
      assert.equal(Math.round((await flow.take())[0].dtw.distance), 111);
    });

    it('keeps the order of readings whose pattern is in the context', async () => {
      const flow = await start({ pattern: 'shape', patternType: 'flow' });
      flow
        .node()
        .context()
        .flow.set('shape', [
          [0, 0],
          [5, 1],
        ]);
      await flow.send(
        ...readings([
          [9, 9],
          [0, 0],
          [5, 1],
        ]),
      );
      assert.deepEqual((await flow.take())[0].payload, [
        [0, 0],
        [5, 1],
      ]);
    });

    it('sends a waiting hit on a flush, when the topic falls idle, or when its times jump back', async () => {
      const flow = await start({ idleSeconds: 60 });
      const waiting = readings([0, 4.5, 0], { timestamp: START });
      for (const end of [
        () => flow.send({ flush: true }),
        () => flow.tick(61_000),
        () => flow.send({ payload: 5, timestamp: START - 1e6 }),
      ]) {
        await flow.send(...waiting);
        assert.deepEqual(flow.seen.out, []);
        await end();
        assert.deepEqual((await flow.take())[0].payload, [0, 4.5, 0]);
      }
    });

    it('goes on after a deploy, and after new templates, in the middle of a hit', async () => {
      const flow = await start({ pattern: '' });
      const points = humps(60);
      await flow.send({ templates: template }, ...readings(points.slice(0, 20)));
      await flow.redeploy();
      await flow.send(...readings(points.slice(20, 40)), { templates: mean([humps(50)], { maxLength: 14 }).template });
      await flow.send(...readings(points.slice(40)));
      await flow.redeploy();
      await flow.send({ flush: true }, { flush: true });
      assertFound(
        flow.seen.out.map(({ dtw }) => dtw),
        [{ start: 0, end: 60 }],
      );
    });

    it('forgets on a reset', async () => {
      const flow = await start();
      await flow.send(...readings([0, 5]), { reset: true }, { payload: 0 }, { flush: true });
      assert.deepEqual([flow.seen.out, flow.seen.errors], [[], []]);
    });

    it('refuses a bad reading, and loses nothing else', async () => {
      const flow = await start({ search: 'live' });
      await flow.send(...readings([0, [1, 2], 1e200, 5, 'hot', 0]), {});
      const errors = (await flow.take(4, 'errors')).map(({ error }) => error.message).join();
      assert.match(errors, /dimension 2, but the pattern has 1.*too large.*hot.*no "payload"/);
      assert.deepEqual((await flow.take())[0].payload, [0, 5, 0]);
    });

    it('cannot be normalized', async () => {
      const flow = await start({ normalize: 'z' });
      await flow.send({ payload: 1 });
      assert.match((await errorOf(flow)).message, /live stream cannot be normalized/);
      await flow.redeploy({ search: 'live' });
      assert.match(flow.logged('ERROR').at(-1), /live stream cannot be normalized/);
    });
  });

  for (const [limit, value, messages] of [
    [
      'maxGroups',
      1,
      [
        { topic: 'a', payload: 1 },
        { topic: 'b', payload: 1 },
      ],
    ],
    [
      'maxBufferedBytes',
      10_000,
      [
        { topic: 'a', payload: 1 },
        { topic: 'b', payload: 1 },
      ],
    ],
    [
      'maxCells',
      12,
      readings([
        [1, 2, 3, 4],
        [1, 2, 3, 4, 5],
      ]),
    ],
    [
      'maxPoints',
      4,
      readings([
        [1, 2, 3, 4],
        [1, 2, 3, 4, 5],
      ]),
    ],
  ]) {
    it(`keeps to ${limit}`, async () => {
      const flow = await start({}, { [limit]: value });
      await flow.send(...messages);
      assert.deepEqual([(await errorOf(flow)).code, flow.seen.errors], [limit, []]);
    });
  }
});
