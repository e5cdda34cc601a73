const assert = require('node:assert/strict');
const flows = require('@node-red/runtime/lib/flows');
const { hooks } = require('@node-red/util');
const { startFlow, stopFlow } = require('../../support/flow');
const { temporaryFolder } = require('../../support/node-red');

let got, finishClosing;

/** `slow` closes when the test says so, as a node with a connection takes its time. `quick` closes at once. */
function recipients(RED) {
  for (const type of ['slow', 'quick']) {
    RED.nodes.registerType(type, function (config) {
      RED.nodes.createNode(this, config);
      this.on('input', (msg) => {
        (got[this.id] ??= []).push(msg);
        this.send(msg);
      });
      if (config.name === 'before' && type === 'slow') this.on('close', (done) => (finishClosing = done));
    });
  }
}

const next = (name, type = 'slow', id = 'next') => ({ id, type, name, wires: [[]] });
const mean = { id: 'mean', type: 'dtw-mean', windowSize: 1, wires: [['next']] };
const numbers = [1, 2, 3, 4, 5, 6];
const payloadsAt = (id) => (got[id] ?? []).flatMap(({ payload }) => payload);
const start = (nodes, settings) => startFlow(nodes, { modules: [recipients], settings });

async function sendEach(flow, messages) {
  for (const msg of messages) {
    await flow.send(msg);
    await flow.take(1, 'completed');
  }
}

/** Deploys the modified nodes, and does `work` while the slow one is closing. */
async function duringDeploy(flow, nodes, work) {
  const deployed = flow.deploy(nodes, 'nodes');
  await flow.until(() => finishClosing);
  await work();
  finishClosing();
  await deployed;
}

describe('messages during a deploy', () => {
  beforeEach(() => ([got, finishClosing] = [{}, undefined]));
  afterEach(stopFlow);

  const asSequence = (number) => ({ payload: [number] });
  for (const [node, toMessage] of [
    [mean, asSequence],
    [{ type: 'dtw-simplify' }, asSequence],
    [{ type: 'dtw-distance', reference: '[0]', referenceType: 'json' }, asSequence],
    [{ type: 'dtw-k-cluster', clusters: 1, windowSize: 1 }, asSequence],
    [{ type: 'dtw-segment', mode: 'activity', threshold: 0.5 }, (payload) => ({ payload, flush: true })],
  ]) {
    it(`of ${node.type} reach the next node once and in order`, async () => {
      const sender = { id: 'sender', wires: [['next']], ...node };
      const flow = await start([sender, next('before')]);
      const send = (some) => sendEach(flow, some.map(toMessage));
      await send(numbers.slice(0, 2));
      await duringDeploy(flow, [sender, next('after')], () => send(numbers.slice(2, 5)));
      await send(numbers.slice(5));
      await flow.until(() => got.next.length >= numbers.length);
      assert.deepEqual(payloadsAt('next').flat(), numbers);
    });
  }

  it('reach a node that is two wires away', async () => {
    const before = [
      { ...mean, wires: [['between']] },
      { id: 'between', type: 'quick', wires: [['next']] },
    ];
    const flow = await start([...before, next('before')]);
    await duringDeploy(flow, [...before, next('after')], () => sendEach(flow, numbers.map(asSequence)));
    assert.deepEqual(payloadsAt('next'), numbers);
  });

  it('that were on the wire go again only to those who missed them', async () => {
    const sender = { ...mean, wires: [['kept', 'next', 'missed']] };
    const nodes = (name) => [sender, next('', 'quick', 'kept'), next(name), next(name, 'quick', 'missed')];
    const flow = await start(nodes('before'));
    const diff = { added: [], changed: ['next', 'missed'], removed: [], rewired: [], linked: [], flowChanged: [] };
    let stopped;
    hooks.add('postDeliver.test', ({ destination }) => {
      if (destination.id === 'missed') stopped ??= flows.stopFlows('nodes', diff);
    });
    await sendEach(flow, [asSequence(1)]);
    await flow.until(() => stopped);
    hooks.remove('*.test');
    await sendEach(flow, [asSequence(2)]);
    finishClosing();
    await stopped;
    await flows.startFlows('nodes', diff);
    await flow.settle();
    for (const id of ['kept', 'next', 'missed']) assert.deepEqual(payloadsAt(id), [1, 2], id);
    finishClosing = undefined;
    await duringDeploy(flow, nodes('after'), () => {});
  });

  it('go to Catch past the limit', async () => {
    const flow = await start([mean, next('before')], { nodeMessageBufferMaxLength: 4 });
    await duringDeploy(flow, [mean, next('after')], () => sendEach(flow, numbers.map(asSequence)));
    assert.deepEqual(payloadsAt('next'), [1, 2, 3, 4]);
    assert.deepEqual(
      flow.seen.errors.map(({ payload, error }) => [payload[0], error.code]),
      [5, 6].map((number) => [number, 'nodeMessageBufferMaxLength']),
    );
  });

  it('are saved whole when the sender stops too, and are sent once after a restart', async () => {
    const settings = { contextStorage: { default: { module: 'localfilesystem', config: { dir: temporaryFolder() } } } };
    const judge = { id: 'judge', type: 'dtw-distance', reference: '[0]', referenceType: 'json', wires: [['next']] };
    const extra = { bytes: Buffer.from('ab'), at: new Date(5), gap: NaN };
    const flow = await start([judge, next('', 'quick')], settings);
    const diff = { added: [], changed: ['next'], removed: [], rewired: [], linked: [], flowChanged: [] };
    await flows.stopFlows('nodes', diff);
    await flow.send(...numbers.map((number) => ({ payload: [number], extra })), { payload: [7], callback() {} });
    await flow.node().close();
    assert.match(flow.logged('WARN')[0], /unfinished messages \(1\)/);
    flow.node().close = async () => {};
    await flows.startFlows('nodes', diff);
    for (let restart = 0; restart < 2; restart++) {
      await stopFlow();
      await (await start(flow.nodes, settings)).until(() => got.next);
    }
    assert.deepEqual(payloadsAt('next'), numbers);
    assert.deepEqual({ ...got.next[0].extra, at: Number(got.next[0].extra.at) }, { ...extra, at: 5 });
  });
});
