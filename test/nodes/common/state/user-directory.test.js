const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { startFlow, stopFlow } = require('../../../support/flow');
const { temporaryFolder } = require('../../../support/node-red');

const node = { id: 'Mean.1', type: 'dtw-mean', windowSize: 9, maxLength: 1 };
const FILE = '_4d_ean_2e_1.journal';
const other = { ...node, id: 'other' };

describe('state in the user directory', () => {
  let userDir, folder;
  beforeEach(() => (folder = path.join((userDir = temporaryFolder()), 'dtw-state')));
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  const files = () => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);
  const text = () => fs.readFileSync(path.join(folder, FILE), 'utf8');

  /** Starts Node-RED anew, and gives the node these numbers. */
  async function restart(numbers, config = {}, settings = {}) {
    await stopFlow();
    const flow = await startFlow([{ ...node, ...config }], { settings: { userDir, ...settings } });
    await flow.send(...numbers.map((number) => ({ payload: [number] })), { topic: 'nobody', flush: true });
    await flow.take(1, 'completed');
    return flow;
  }

  async function held(flow) {
    await flow.send({ payload: [0], flush: true });
    return (await flow.take())[0].window.count - 1;
  }

  const inMemory = { contextStorage: { default: { module: 'memory' }, ram: { module: 'memory' } } };
  for (const [what, config, settings, kept] of [
    ['with no settings', {}, {}, 2],
    ['when the default store is in memory', { store: '' }, inMemory, 2],
    ['when no store has the name', { store: 'file' }, {}, 2],
    ['in a memory store that was chosen', { store: 'ram' }, inMemory, 0],
    ['in the built-in memory store, if that was chosen', { store: 'memory' }, {}, 0],
    ['when Node-RED is read-only', {}, { readOnly: true }, 0],
  ]) {
    it(`${kept ? 'survives' : 'does not survive'} a restart ${what}`, async () => {
      await restart([1, 2], config, settings);
      const flow = await restart([], config, settings);
      assert.deepEqual([files(), await held(flow)], [kept ? [FILE] : [], kept]);
    });
  }

  it('is read, but neither changed nor removed, when Node-RED is read-only', async () => {
    await restart([1, 2]);
    const flow = await restart([], {}, { readOnly: true });
    const before = text();
    assert.equal(await held(flow), 2);
    await flow.deploy([other]);
    await stopFlow();
    assert.equal(text(), before);
  });

  it('is written 30 s after a change, and each sequence once, whatever is deployed', async () => {
    const flow = await restart([1]);
    await flow.tick(29_000);
    assert.deepEqual(files(), []);
    await flow.tick(1000);
    await flow.until(() => files().includes(FILE));
    await flow.send({ payload: [2] });
    await flow.redeploy();
    await stopFlow();
    assert.equal(text().match(/"name":"sequence/g).length, 2);
  });

  it('stays in memory, with one warning, until the disk takes it', async () => {
    fs.writeFileSync(folder, 'a file in the way');
    const flow = await restart([1, 2]);
    await flow.tick(30_000);
    await flow.until(() => flow.logged('WARN').length > 0);
    assert.match(flow.logged('WARN').join('\n'), /^The state could not be saved.*$/);
    await flow.redeploy();
    fs.rmSync(folder);
    assert.equal(await held(await restart([])), 2);
  });

  for (const [how, changes] of Object.entries({
    running: {},
    disabled: { d: true },
    misconfigured: { maxLength: -1 },
  })) {
    it(`goes with a node that is deleted while ${how}`, async () => {
      await restart([1]);
      const flow = await restart([]);
      await flow.redeploy(changes);
      assert.deepEqual(files(), [FILE]);
      await flow.deploy([other]);
      await flow.until(() => files().length === 0);
      await flow.deploy([node]);
      assert.equal(await held(flow), 0);
    });
  }

  it('moves to a persistent store when one is set up', async () => {
    const settings = { contextStorage: { default: { module: 'localfilesystem', config: { dir: userDir } } } };
    await restart([1, 2]);
    await restart([3], {}, settings);
    assert.deepEqual([await held(await restart([], {}, settings)), files()], [3, [`${FILE}.moved`]]);
  });

  it('leaves the disk when a memory store is chosen', async () => {
    const flow = await restart([1, 2]);
    await flow.redeploy({ store: 'memory' });
    assert.deepEqual([await held(flow), files()], [2, []]);
  });

  it('counts idleness over restarts, but neither downtime nor a clock step', async () => {
    const [hour, month] = [3_600_000, 31 * 86_400_000];
    const config = { idleSeconds: 3600 };
    let flow = await restart([1], config);
    flow.clock.setSystemTime(Date.now() + month);
    await flow.tick(30_000);
    await flow.until(() => files().includes(FILE));
    await flow.tick(hour / 2 - 30_000);
    await stopFlow();
    flow = await startFlow([{ ...node, ...config }], { settings: { userDir }, now: Date.now() + 2 * month });
    await flow.send({ topic: 'nobody', flush: true });
    await flow.take(1, 'completed');
    await flow.tick(hour / 2 - 1000);
    assert.equal((await flow.status()).text, '1/9');
    await flow.tick(500);
    assert.equal((await flow.take())[0].window.closedBy, 'idle');
  });
});
