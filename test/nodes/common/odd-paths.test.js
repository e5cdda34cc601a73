const assert = require('node:assert/strict');
const { startFlow, stopFlow } = require('../../support/flow');

const PATHS = [
  'devices[msg.index]',
  'msg.devices[msg.a.b]',
  'payload[msg.payload.i]',
  'a.b.c',
  'a[4294967294]',
  'a.length',
  '__proto__.polluted',
  'constructor.prototype.polluted',
  'res.x',
  'error.message',
  'parts',
  '_msgid',
];
const ODD = [undefined, null, 0, 'text', '__proto__', NaN, [], [[1, 2]], { b: null }, Object.create(null), () => {}];
const HOLDERS = ['index', 'a', 'devices', 'parts', 'usual'];

const NODES = [
  { type: 'dtw-mean', windowSize: 1 },
  { type: 'dtw-k-cluster', windowSize: 1, clusters: 1, input: 'batch' },
  { type: 'dtw-simplify', input: 'batch' },
  { type: 'dtw-distance' },
  { type: 'dtw-segment' },
];

const trials = [
  ...NODES.flatMap((node) => ['property', 'groupBy'].map((setting) => [node, setting])),
  ...['timeField', 'valueFields'].flatMap((setting) => [NODES[2], NODES[4]].map((node) => [node, setting])),
  ...['msg', 'flow', 'global', 'jsonata', 'env', 'json'].map((referenceType) => [
    { ...NODES[3], referenceType },
    'reference',
  ]),
];

describe('a path setting', () => {
  afterEach(stopFlow);

  for (const [node, setting] of trials) {
    it(`${setting} of ${Object.values(node).join(' ')} ends each odd message as done or as an error`, async () => {
      const nodes = PATHS.map((path, at) => ({ ...node, id: `node${at}`, maxLength: 1, [setting]: path }));
      const flow = await startFlow(nodes);
      for (const { id } of nodes) {
        ODD.forEach((odd, number) => {
          const msg = { payload: [[1], [2]], devices: [[[1], [2]]], number: `${id} ${number}` };
          for (const name of HOLDERS) if (name !== 'devices' || number % 2) msg[name] = odd;
          flow.node(id).receive({ ...msg, complete: true });
        });
      }
      const ended = () => new Set([...flow.seen.completed, ...flow.seen.errors].map(({ number }) => number));
      await flow.until(() => ended().size >= PATHS.length * ODD.length);
      assert.equal({}.polluted, undefined);
    });
  }

  it('groupBy with a step in brackets names the group, and fails a sequence without that step', async () => {
    const flow = await startFlow([{ id: 'mean', type: 'dtw-mean', windowSize: 2, groupBy: 'devices[msg.index]' }]);
    const msg = { payload: [1], devices: ['a'] };
    await flow.send({ ...msg }, { ...msg, index: 0 }, { flush: true });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /devices\[msg.index\].*brackets/);
    assert.equal((await flow.take())[0].topic, 'a');
  });
});
