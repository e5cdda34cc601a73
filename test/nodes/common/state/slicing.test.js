const assert = require('node:assert/strict');
const { StateStore } = require('#nodes/common/state/state-store');

describe('a save that takes many turns of the event loop', () => {
  it('is of one moment, though the state keeps changing, and skips a snapshot that throws', async () => {
    const [warnings, accounts] = [[], Array(40).fill(0)];
    let written;
    const saved = new Promise((resolve) => (written = resolve));
    const storage = { saveAfterMs: 0, read: async () => new Map(), write: async (changes) => written(changes) };
    const store = new StateStore(storage, (_key, { cause }) => warnings.push(cause));
    await store.load({ node: { version: 1 }, unsent: { version: 1 } });
    const state = store.writerOf('node');
    const add = (at, amount) => {
      accounts[at] += amount;
      state.put(`account ${at}`, () => {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        return accounts[at];
      });
    };
    accounts.forEach((_, at) => add(at, 0));
    state.put('broken', () => assert.fail('no snapshot'));

    let transfer;
    (function goOn() {
      add(0, -1);
      add(39, 1);
      transfer = setImmediate(goOn);
    })();
    const balances = [...(await saved).values()].map(({ data }) => data);
    clearImmediate(transfer);
    await store.close();
    assert.deepEqual([balances.length, balances[0] + balances[39], warnings], [40, 0, ['no snapshot']]);
  });
});
