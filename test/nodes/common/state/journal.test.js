const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { mock } = require('node:test');
const { Journal } = require('#nodes/common/state/journal');
const { temporaryFolder } = require('../../../support/node-red');

describe('a journal', () => {
  let file, warnings;
  beforeEach(() => ([file, warnings] = [path.join(temporaryFolder(), 'dtw-state/a.journal'), []]));
  afterEach(() => mock.restoreAll());

  async function open() {
    const journal = new Journal(file, false, (_key, { cause }) => warnings.push(cause));
    const values = Object.fromEntries(await journal.read());
    return { values, write: (changes) => journal.write(new Map(Object.entries(changes))) };
  }
  const stored = async () => (await open()).values;
  const sizeOf = () => fs.statSync(file).size;
  const names = () => fs.readdirSync(path.dirname(file));

  it('has all of a save or none, wherever it is cut short, and goes on from there', async () => {
    const journal = await open();
    await journal.write({ a: 1, b: 'ü\n' });
    const first = sizeOf();
    await journal.write({ a: undefined, c: [3] });
    const whole = fs.readFileSync(file);
    for (let length = first; length < whole.length; length++) {
      fs.writeFileSync(file, whole.subarray(0, length));
      const reopened = await open();
      assert.deepEqual(reopened.values, { a: 1, b: 'ü\n' });
      if (length % 10 > 0) continue;
      await reopened.write({ d: 4 });
      assert.deepEqual(await stored(), { a: 1, b: 'ü\n', d: 4 });
    }
    fs.writeFileSync(file, whole);
    assert.deepEqual([await stored(), warnings], [{ b: 'ü\n', c: [3] }, []]);
  });

  it('loses only the lines that a changed byte is in, never gives a wrong value, and warns', async () => {
    const values = { a: 1, b: 2, c: 3, d: 4 };
    await (await open()).write(values);
    const whole = fs.readFileSync(file);
    for (let at = 0; at < whole.length; at++) {
      fs.writeFileSync(
        file,
        whole.map((byte, index) => (index === at ? byte ^ 1 : byte)),
      );
      const left = await stored();
      assert.deepEqual({ ...values, ...left }, values);
      assert.ok(Object.keys(left).length >= (warnings.splice(0).length > 0 ? 2 : 4), `byte ${at}`);
    }
  });

  it('sets a file of a later version aside, unchanged', async () => {
    const header = '{"format":"dtw-state","version":2}';
    const text = `${createHash('sha256').update(header).digest('hex').slice(0, 16)} ${header}\nanything\n`;
    fs.mkdirSync(path.dirname(file));
    fs.writeFileSync(file, text);
    await (await open()).write({ a: 1 });
    assert.deepEqual([await stored(), warnings], [{ a: 1 }, ['It has version 2, but only 1 is known.']]);
    assert.equal(fs.readFileSync(path.join(path.dirname(file), names()[1]), 'utf8'), text);
  });

  it('opens version 1', async () => {
    fs.cpSync(path.join(__dirname, 'version-1.journal'), file);
    assert.deepEqual([await stored(), warnings], [{ b: { version: 1, name: 'b', data: [2] } }, []]);
  });

  it('grows by what changed, and is written afresh when mostly outdated', async () => {
    const journal = await open();
    const long = (letter) => letter.repeat(300_000);
    await journal.write({ kept: long('k') });
    const before = sizeOf();
    await journal.write({ small: 1 });
    assert.ok(sizeOf() - before < 100);
    for (const letter of 'abcdefghijkl') {
      await journal.write({ changing: long(letter) });
      assert.ok(sizeOf() < 1_700_000);
    }
    assert.deepEqual([await stored(), names()], [{ kept: long('k'), small: 1, changing: long('l') }, ['a.journal']]);
  });

  it('is written whole again if someone deletes it', async () => {
    const journal = await open();
    await journal.write({ a: 1 });
    fs.rmSync(path.dirname(file), { recursive: true });
    await journal.write({ b: 2 });
    assert.deepEqual(await stored(), { a: 1, b: 2 });
  });

  it('stays as it was when the disk fills in mid-write', async () => {
    const journal = await open();
    const handle = await fs.promises.open(__filename);
    await handle.close();
    for (const before of [{}, { a: 1 }]) {
      mock.method(Object.getPrototypeOf(handle), 'writeFile', async function (bytes) {
        await this.write(bytes.subarray(0, 30));
        throw new Error('ENOSPC');
      });
      await assert.rejects(journal.write({ lost: 'x'.repeat(50) }), /ENOSPC/);
      mock.restoreAll();
      assert.deepEqual(await stored(), before);
      await journal.write({ a: 1 });
    }
    assert.deepEqual([await stored(), warnings, names()], [{ a: 1 }, [], ['a.journal']]);
  });
});
