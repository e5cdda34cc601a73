const assert = require('node:assert/strict');
const { follow, learn } = require('#src/index');
const { packJob, unpackJob } = require('#src/engine/queue/protocol');
const { runJob } = require('#src/engine/run-job');
const { learnOptions } = require('#src/options/algorithms');
const { resolveOptions } = require('#src/options/option');
const { startFlow, stopFlow } = require('../support/flow');
const { FAULTS, firstPart, run, runs } = require('../support/machines');

const SPARSE = { step: 60 };
const asMessage = ({ points, times }, more) => ({ topic: 'a', payload: points, times, ...more });
const asMessages = (cycles) => cycles.map((cycle) => asMessage(cycle));
const asPartial = (cycle, share) => asMessage(firstPart(cycle, share), { dtw: { partial: true } });
const [dishes, quick] = ['dishes', 'quick'].map((programme) => runs(programme, 8, SPARSE));

describe('the nodes and learn', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('mean with fit "usual" sends each programme, the commonest first, and says what it left out', async () => {
    const flow = await startFlow([{ id: 'm', type: 'dtw-mean', fit: 'usual', unit: 'W', windowSize: 14 }]);
    const cycles = [...quick.slice(0, 5), FAULTS.cold(dishes[0]), ...dishes];
    await flow.send(asPartial(dishes[0], 0.5), ...asMessages(cycles));
    const [{ payload, templates, dtw, window }] = await flow.take();
    assert.deepEqual(templates, learn(cycles, { unit: 'W' }));
    assert.deepEqual([payload, window.count], [templates[0].points, 14]);
    assert.deepEqual(dtw.labels, [1, 1, 1, 1, 1, null, ...dishes.map(() => 0)]);
    assert.match(dtw.leftOut[0].reasons[0], /^No heating/);
    assert.ok(dtw.lowerBound <= dtw.cost && dtw.worst.every(({ index }) => index !== 5));
  });

  it('k-cluster with fit "usual" keeps ids by length too, and its centres through a flush of two', async () => {
    const flow = await startFlow([{ id: 'k', type: 'dtw-k-cluster', fit: 'usual', clusters: 'auto', windowSize: 12 }]);
    const bake = (minutes, seed) => runs([['heat', 900, minutes]], 6, SPARSE, seed);
    const windows = [
      [...bake(30, 0), ...bake(90, 0)],
      [...bake(30, 10), ...bake(30, 20)],
      [...bake(90, 30), ...bake(30, 30)],
    ];
    await flow.send(...asMessages(windows.flat()), ...asMessages(quick.slice(0, 2)), { topic: 'a', flush: true });
    const [, second, third, flushed] = await flow.take(4);
    assert.deepEqual([second.dtw.ids, third.dtw.ids, third.dtw.labels[0]], [[1], [1, 2], 1]);
    assert.equal(flushed.templates[0].learning, true);
    await flow.redeploy();
    flow.seen.out2.length = 0;
    await flow.send(asMessage(bake(90, 99)[0]));
    const [{ dtw }] = await flow.take(1, 'out2');
    assert.deepEqual([dtw.id, dtw.anomalous], [2, false]);
  });

  it('dtw-distance keeps good templates when learning ones come, unless it is reset', async () => {
    const flow = await startFlow([{ id: 'd', type: 'dtw-distance' }]);
    const few = { topic: 'a', templates: learn(dishes.slice(0, 2)) };
    const exported = { topic: 'a', export: true };
    await flow.send({ topic: 'a', templates: learn(dishes) }, few, { ...exported }, { ...few, reset: true }, exported);
    assert.deepEqual(
      (await flow.take(2)).map(({ payload }) => JSON.parse(payload)[0].count),
      [8, 2],
    );
  });

  it('dtw-distance follows a partial segment, and warns of a cycle once', async () => {
    const flow = await startFlow([{ id: 'd', type: 'dtw-distance' }]);
    const templates = learn(dishes);
    const [cold, later] = [0, 1e12].map((start) => FAULTS.cold(run('dishes', 50, { ...SPARSE, start })));
    const sound = run('dishes', 51, SPARSE);
    await flow.send(
      { topic: 'a', templates },
      asPartial(sound, 0.4),
      asPartial(cold, 0.4),
      asPartial(cold, 0.6),
      asPartial(later, 0.4),
    );
    const [first, ...others] = await flow.take(4);
    const expected = follow(firstPart(sound, 0.4), templates);
    assert.deepEqual(first.dtw, { ...expected, partial: true, distance: null, dropped: 0, topic: 'a' });
    assert.ok(others.every(({ dtw }) => dtw.anomalous));
    assert.deepEqual(
      (await flow.take(2, 'out2')).map(({ times }) => times[0]),
      [0, 1e12],
    );
    assert.deepEqual(flow.seen.out2, []);
  });

  it('a learn job gives the same after a trip through the queue', () => {
    const sequences = [...dishes, FAULTS.weak(dishes[0]), FAULTS.cold(dishes[1])].map(({ points, times }) => ({
      values: Float64Array.from(points),
      times: Float64Array.from(times),
      dimension: 1,
    }));
    const trusted = sequences.map((_, at) => at === 8);
    const job = { kind: 'learn', sequences, settings: { ...resolveOptions(learnOptions, { unit: 'W' }), trusted } };
    const result = runJob(unpackJob(JSON.parse(JSON.stringify(packJob(job, 'me', 10)))).job);
    assert.deepEqual([result, result.leftOut.map(({ index }) => index)], [runJob(job), [9]]);
  });
});
