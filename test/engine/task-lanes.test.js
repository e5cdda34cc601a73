const assert = require('node:assert/strict');
const { setImmediate: turn } = require('node:timers/promises');
const fc = require('fast-check');
const { Lanes } = require('#src/engine/task-lanes');
const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { checkProperty } = require('../support/check');
const { range } = require('../support/cycles');

/** Lanes on an engine whose jobs end when the test says so. */
function rig(capacity) {
  const [running, delivered, stopper] = [[], [], new AbortController()];
  const run = ({ number }, { signal, onProgress }) =>
    new Promise((resolve, reject) => running.push({ number, signal, onProgress, resolve, reject }));
  const limits = resolveOptions(limitOptions);
  const lanes = new Lanes({ engine: { capacity, run }, limits, closing: stopper.signal, refreshStatus() {} });
  const add = (key, number, inTurn = false) =>
    lanes.add(key, {
      inTurn,
      work: (runJob) => runJob({ kind: 'mean', sequences: [], settings: { maxLength: 1 }, number }),
      succeed: () => delivered.push(number),
      fail: () => delivered.push(number),
    });
  return { lanes, add, running, delivered, stopper };
}

describe('lanes', () => {
  it('deliver each lane in order, whichever job ends or fails first, within the capacity', () => {
    const tasks = fc.array(fc.tuple(fc.constantFrom('a', 'b'), fc.nat(), fc.boolean()), { maxLength: 15 });
    return checkProperty(
      fc.asyncProperty(tasks, fc.integer({ min: 1, max: 4 }), async (given, capacity) => {
        const { lanes, add, running, delivered } = rig(capacity);
        given.forEach(([key], number) => add(key, number));
        for (const [, pick, fails] of given) {
          await turn();
          assert.ok(running.length <= capacity);
          running.splice(pick % running.length, 1)[0][fails ? 'reject' : 'resolve']();
        }
        await turn();
        for (const key of ['a', 'b']) {
          const inLane = (number) => given[number][0] === key;
          assert.deepEqual(delivered.filter(inLane), range(given.length).filter(inLane));
        }
        assert.equal(lanes.size, 0);
      }),
    );
  });

  it('start a task in turn only after the one before it is delivered, and keep other lanes going', async () => {
    const { add, running, delivered } = rig(4);
    ['a', 'a', 'b'].forEach((key, number) => add(key, number, true));
    await turn();
    assert.deepEqual(
      running.map(({ number }) => number),
      [0, 2],
    );
    running[0].resolve();
    await turn();
    assert.deepEqual([delivered, running[2].number], [[0], 1]);
  });

  it('cancel one lane, running or waiting, and all of them on closing', async () => {
    const { lanes, add, running, delivered, stopper } = rig(1);
    ['a', 'a', 'b'].forEach((key, number) => add(key, number));
    lanes.cancel(['a']);
    assert.ok(running[0].signal.aborted);
    running[0].reject();
    await turn();
    assert.deepEqual([running[1].number, lanes.size], [2, 1]);
    stopper.abort();
    running[1].resolve();
    add('c', 3);
    await turn();
    assert.deepEqual([delivered, running.length, lanes.size], [[], 2, 0]);
  });

  it('hold the progress of a job while it runs', async () => {
    const { lanes, add, running } = rig(1);
    add('a', 0);
    running[0].onProgress({ cells: 1, budget: 4 });
    assert.deepEqual(lanes.progress, { cells: 1, budget: 4 });
    running[0].resolve();
    await turn();
    assert.equal(lanes.progress, undefined);
  });
});
