const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { range } = require('../support/cycles');
const { assertAccountedFor, meanFlow, numberedFrom, numbersOf, PERSISTENT, processes } = require('./support');

describe('saved state in a real Node-RED', () => {
  const start = processes();
  const manual = meanFlow({}, { window: 'manual' });

  async function fill(red, first, count, length) {
    red.send('mean', ...numberedFrom(first, count, 'a', length));
    const isFull = () => red.received('statuses').at(-1)?.status.text === `${first + count} collected`;
    await red.waitFor('the sequences to be in', isFull);
  }

  it('survives a restart with no settings', async () => {
    const before = await start.nodeRed({ flows: manual });
    await fill(before, 0, 3);
    await before.stop();
    const red = await start.nodeRed({ userDir: before.userDir });
    red.send('mean', ...numberedFrom(3, 1), { flush: true });
    assert.deepEqual(await assertAccountedFor(red, 4), []);
  });

  for (const [what, saved] of [
    ['a new file', 0],
    ['the end of its file', 3],
  ]) {
    it(`is as it was last saved after a kill in the middle of writing ${what}`, async () => {
      const before = await start.nodeRed({ flows: manual });
      const folder = path.join(before.userDir, 'dtw-state');
      fs.mkdirSync(folder);
      if (saved > 0) await fill(before, 0, saved);
      await before.deploy(manual);
      await fill(before, saved, 400, 10_000);

      const bytes = () =>
        fs.readdirSync(folder).reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);
      const watcher = fs.watch(folder);
      before.child.kill('SIGTERM');
      while (bytes() < 1e6) await once(watcher, 'change');
      await before.stop('SIGKILL');
      watcher.close();
      assert.ok(bytes() < 400 * 10_000 * 8, 'the kill came after the write');

      const red = await start.nodeRed({ userDir: before.userDir });
      await fill(red, saved, 1);
      await red.stop();
      const again = await start.nodeRed({ userDir: before.userDir });
      again.send('mean', { flush: true });
      assert.deepEqual(numbersOf((await again.take('out'))[0]), range(saved + 1));
      assert.doesNotMatch(red.log + again.log, /\[(warn|error)\] \[dtw/);
      assert.deepEqual(fs.readdirSync(folder), ['mean.journal']);
    });
  }

  const subflow = (id, inner) => [
    { id, type: 'subflow', name: id, in: [{ wires: [{ id: inner.id }] }], out: [] },
    { z: id, x: 0, y: 0, wires: [], ...inner },
  ];
  const instances = (types) => [
    { id: 'tab', type: 'tab' },
    ...subflow('plain', { id: 'mean', type: 'dtw-mean' }),
    ...subflow('nested', { id: 'inner', type: 'subflow:plain' }),
    ...Object.entries(types).map(([id, more]) => ({ id, z: 'tab', x: 0, y: 0, wires: [], ...more })),
  ];
  const [plain, nested] = [{ type: 'subflow:plain' }, { type: 'subflow:nested' }];

  for (const [where, settings] of Object.entries({ 'the user directory': {}, 'the file store': PERSISTENT })) {
    it(`of a subflow instance leaves ${where} when it is deleted, but not when it is disabled`, async () => {
      const all = { first: plain, second: plain, third: nested, fourth: nested };
      const red = await start.nodeRed({ flows: instances(all), settings });
      for (const id of Object.keys(all)) red.send(id, { topic: `of ${id}`, payload: [1] });
      await red.deploy(instances(all));
      await red.deploy(instances({ second: { ...plain, d: true }, fourth: nested }), 'nodes');
      await red.stop();
      const folder = path.join(red.userDir, settings.contextStorage ? 'context' : 'dtw-state');
      const files = fs.readdirSync(folder, { recursive: true }).filter((name) => name.includes('.'));
      const text = files.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')).join();
      assert.deepEqual(
        Object.keys(all).filter((id) => text.includes(`of ${id}`)),
        ['second', 'fourth'],
      );
    });
  }
});

describe('deploys of only the next node, in a real Node-RED', () => {
  const start = processes();

  it('lose and repeat no window, 30 times under load', async () => {
    const [engine, mean, ...rest] = meanFlow({}, { windowSize: 1 });
    const flows = (name) => [
      ...[engine, { ...mean, wires: [['next']] }, ...rest],
      // It hands each message to the test at once, so that no second wire can lose it.
      { id: 'next', type: 'probe', name },
    ];
    const red = await start.nodeRed({ flows: flows('first') });
    let count = 0;
    const source = setInterval(() => red.send('mean', ...numberedFrom(count++, 1)), 2);
    try {
      for (const deploy of range(30)) await red.deploy(flows(`deploy ${deploy}`), 'nodes');
    } finally {
      clearInterval(source);
    }
    await red.waitFor(`${count} windows`, () => red.received('next').length >= count);
    assert.deepEqual(red.received('next').flatMap(numbersOf), range(count));
  });
});
