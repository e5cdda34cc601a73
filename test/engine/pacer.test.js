const assert = require('node:assert/strict');
const FakeTimers = require('@sinonjs/fake-timers');
const { Pacer } = require('#src/engine/pacer');
const { range } = require('../support/cycles');

describe('pacer', () => {
  let clock;
  let elapsed;
  beforeEach(() => {
    clock = FakeTimers.install({ toFake: ['setImmediate', 'performance'] });
    elapsed = 0;
    performance.now = () => elapsed;
  });
  afterEach(() => clock.uninstall());

  function burst(count) {
    const [pacer, ran] = [new Pacer(), []];
    for (const number of range(count)) pacer.run(() => void (ran.push(number), elapsed++));
    return { pacer, ran };
  }

  it('spreads a burst over turns of the event loop, in order', () => {
    const { ran } = burst(10);
    assert.deepEqual(ran, range(4));
    clock.next();
    assert.deepEqual(ran, range(8));
    clock.runAll();
    assert.deepEqual(ran, range(10));
  });

  it('does not let a backlog from an earlier turn grow, and can run it all at once', () => {
    const { pacer, ran } = burst(10);
    clock.next();
    for (const number of range(100, 10)) pacer.run(() => ran.push(number));
    assert.deepEqual(ran, range(108));
    pacer.drain();
    assert.deepEqual(ran, range(110));
  });
});
