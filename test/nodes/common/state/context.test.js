const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const flows = require('@node-red/runtime/lib/flows');
const MemoryStore = require('@node-red/runtime/lib/nodes/context/memory');
const { hooks } = require('@node-red/util');
const { mean } = require('#src/index');
const { asMessages, cycles } = require('../../../support/cycles');
const { startFlow, stopFlow } = require('../../../support/flow');
const { temporaryFolder } = require('../../../support/node-red');

const sequences = cycles('bump', 4);
const node = { id: 'mean', type: 'dtw-mean', windowSize: 4 };
const topic = 'a.b["c"] /ü';

async function assertFinishes(flow, from) {
  await flow.send(...asMessages(sequences.slice(from), topic));
  const [sent] = await flow.take();
  assert.deepEqual([sent.topic, sent.payload], [topic, mean(sequences).points]);
}

describe('state across a redeploy with no store', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('keeps an open window through a changed config, a bad one and being disabled', async () => {
    const flow = await startFlow([{ ...node, windowSize: 9, maxLength: 2 }]);
    await flow.send(...asMessages(sequences.slice(0, 3), topic));
    await flow.redeploy({ maxLength: -1 });
    await flow.redeploy({ d: true });
    await flow.deploy([node]);
    await assertFinishes(flow, 3);
  });

  it('computes a window that was being computed, once', async () => {
    const flow = await startFlow([node]);
    for (const msg of asMessages(sequences, topic)) flow.node().receive(msg);
    await flow.redeploy();
    await assertFinishes(flow, 4);
    await flow.redeploy();
    await flow.send({ topic, payload: [7], flush: true });
    assert.deepEqual((await flow.take())[0].payload, [7]);
  });

  it('sends a result again that the deploy cut off on the wire', async () => {
    const flow = await startFlow([node]);
    let stopped;
    hooks.add('postDeliver.test', ({ destination }) => {
      if (destination.id === 'out') stopped ??= flows.stopFlows();
    });
    await flow.send(...asMessages(sequences, topic));
    await flow.until(() => stopped);
    hooks.remove('*.test');
    await stopped;
    assert.deepEqual(flow.seen.out, []);
    await flows.startFlows();
    flow.listen();
    await assertFinishes(flow, 4);
  });

  it('reports a window that does not fit the new config, with its sequences', async () => {
    const flow = await startFlow([node]);
    await flow.send({ payload: [1, 2, 3] });
    await flow.redeploy({ metric: 'haversine' });
    await flow.send({ flush: true });
    assert.deepEqual((await flow.take(1, 'errors'))[0].payload, [[1, 2, 3]]);
  });

  it('goes with a deleted node, and the log says so', async () => {
    const flow = await startFlow([node]);
    await flow.send({ topic, payload: [1000] });
    await flow.deploy([{ ...node, id: 'other' }]);
    assert.match(flow.logged('WARN')[0], /deleted/);
    await flow.deploy([node]);
    await assertFinishes(flow, 0);
  });
});

describe('state in a context store', () => {
  afterEach(stopFlow);

  const inFiles = (config) => ({
    settings: { contextStorage: { memory: { module: 'memory' }, file: { module: 'localfilesystem', config } } },
  });

  for (const cache of [true, false]) {
    it(`survives a restart in files ${cache ? 'with' : 'without'} a cache`, async () => {
      const options = inFiles({ dir: temporaryFolder(), cache });
      const flow = await startFlow([{ ...node, store: 'file' }], options);
      await flow.send(...asMessages(sequences.slice(0, 3), topic));
      await stopFlow();
      await assertFinishes(await startFlow(flow.nodes, options), 3);
    });
  }

  for (const [what, spoil] of Object.entries({
    newer: (snapshot) => ({ ...snapshot, version: 2 }),
    unreadable: (snapshot) => ({ ...snapshot, data: { ...snapshot.data, sequence: 'lost' } }),
  })) {
    it(`is set aside when ${what}, for good, and the rest is used`, async () => {
      const dir = temporaryFolder();
      const file = path.join(dir, 'context/tab/mean.json');
      const stored = () => JSON.parse(fs.readFileSync(file, 'utf8'));
      let flow = await startFlow([{ ...node, store: 'file' }], inFiles({ dir }));
      await flow.send(...asMessages([[1000], sequences[0]], topic));
      await stopFlow();
      const [key, snapshot] = Object.entries(stored()).find(([, { name }]) => name === 'sequence 0');
      fs.writeFileSync(file, JSON.stringify({ ...stored(), [key]: spoil(snapshot) }));

      flow = await startFlow(flow.nodes, inFiles({ dir }));
      assert.match(flow.logged('WARN')[0], /set aside/);
      await assertFinishes(flow, 1);
      await stopFlow();
      // The result's template stays for the sidebar, and the clock with it.
      const left = Object.values(stored()).filter(({ name }) => name !== `last templates ${topic}` && name !== 'ms');
      assert.deepEqual(left, [spoil(snapshot)]);
    });
  }

  /** A store in memory whose methods `change` may replace. */
  const inStore = (change) => ({
    settings: { contextStorage: { default: { module: () => Object.assign(MemoryStore({}), change) } } },
  });

  it('costs a message the same to save, however full its window is', async () => {
    const sizes = [];
    const set = (_scope, _keys, values, callback) => callback(void sizes.push(JSON.stringify(values).length));
    const flow = await startFlow([{ ...node, windowSize: 1000 }], inStore({ set }));
    for (const msg of asMessages(cycles('bump', 100))) {
      await flow.send(msg);
      await flow.tick(250);
    }
    assert.equal(sizes.length, 100);
    assert.ok(sizes.at(-1) < 1.1 * sizes[0]);
  });

  it('is saved later if the store fails, with one warning', async () => {
    const attempts = [];
    const set = (_scope, keys, _values, callback) => callback(attempts.push(keys) < 3 && new Error('disk full'));
    const flow = await startFlow([node], inStore({ set }));
    await flow.send({ payload: [1] });
    await flow.tick(2000);
    assert.deepEqual([attempts.length, attempts[2], flow.logged('WARN').length], [3, attempts[0], 1]);
  });

  it('is not written over a store that cannot be read', async () => {
    const written = [];
    const store = { keys: (_scope, callback) => callback(new Error('offline')), set: (...args) => written.push(args) };
    const flow = await startFlow([node], inStore(store));
    await flow.send(...asMessages(sequences.slice(0, 1), topic));
    await flow.tick(1000);
    await assertFinishes(flow, 1);
    assert.deepEqual([written, flow.logged('WARN').length], [[], 1]);
  });

  it('is done without, with a warning, if the store never answers', async () => {
    const flow = await startFlow([node], inStore({ keys() {}, get() {}, set() {} }));
    await flow.send(...asMessages(sequences.slice(0, 1), topic));
    await flow.tick(10_000);
    await assertFinishes(flow, 1);
    assert.match(flow.logged('WARN').join(), /cannot be read.*No answer came within 10 s/);
  });

  it('is saved again if a write is never answered', async () => {
    const attempts = [];
    const set = (_scope, keys, _values, callback) => attempts.push(keys) > 1 && callback();
    const flow = await startFlow([node], inStore({ set }));
    await flow.send({ payload: [1] });
    await flow.tick(11_000);
    assert.deepEqual([attempts[1], flow.logged('WARN').length], [attempts[0], 1]);
  });

  it('fails a message whose reference is in a store that never answers', async () => {
    const judge = { id: 'judge', type: 'dtw-distance', reference: 'usual', referenceType: 'flow' };
    const flow = await startFlow([judge], inStore({ get() {} }));
    await flow.send({ payload: [1] });
    await flow.tick(10_000);
    assert.match(flow.seen.errors[0].error.message, /reference.*No answer/);
  });

  it('is set aside if the store answers only after the node has gone on without it', async () => {
    const data = { 'mean:tab': { dtw_earlier: 'kept' } };
    let asked = 0;
    const keys = (scope, callback) => callback(asked++ === 0 && new Error('offline'), Object.keys(data[scope]));
    const flow = await startFlow([node], inStore({ data, keys }));
    await flow.redeploy();
    await flow.tick(250);
    assert.match(JSON.stringify(data['mean:tab']), /^{"dtwSetAside_\d+_dtw_earlier":"kept"}$/);
  });
});
