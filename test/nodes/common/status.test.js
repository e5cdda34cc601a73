const assert = require('node:assert/strict');
const FakeTimers = require('@sinonjs/fake-timers');
const fc = require('fast-check');
const { LatestByTopic } = require('#nodes/common/views/latest-by-topic');
const { StatusLine } = require('#nodes/common/lifecycle/status-line');
const { proofOf } = require('#nodes/common/windows/proof-words');
const { checkProperty } = require('../../support/check');
const { range } = require('../../support/cycles');

describe('the status line', () => {
  it('shows at most two texts a second, of under 20 characters, and always the last', () => {
    const clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'] });
    const shown = [];
    let count = 0;
    const line = new StatusLine({ status: ({ text }) => shown.push(text) }, () => ({
      text: `${count} ${'x'.repeat(30)}`,
    }));
    for (; count < 99; count++) {
      line.refresh();
      clock.tick(10);
    }
    clock.runAll();
    clock.uninstall();
    assert.deepEqual(
      shown.map((text) => [parseInt(text), text.length]),
      [
        [0, 19],
        [49, 19],
        [99, 19],
      ],
    );
  });
});

describe('the proof in words', () => {
  it('never claims less than the ratio, nor much more', () => {
    const nearRound = fc.tuple(fc.integer({ min: 101, max: 2000 }), fc.constantFrom(-1, 0, 1));
    const ratios = fc.oneof(
      fc.double({ min: 1 + 1e-9, max: 999, minExcluded: true, noNaN: true }),
      nearRound.map(([hundredths, side]) => (hundredths / 100) * (1 + side * Number.EPSILON)),
    );
    checkProperty(
      fc.property(ratios, (ratio) => proofOf(ratio).ratio >= ratio && proofOf(ratio).ratio <= ratio * 1.11),
      2000,
    );
  });

  it('has short numbers, and claims nothing without a bound', () => {
    assert.deepEqual(
      [1.001, 1.21, 1.3, 12.2].map((ratio) => proofOf(ratio).ratio),
      [1.01, 1.3, 1.3, 13],
    );
    assert.deepEqual(
      [1, 1 + 5e-10, null, 1e6].map((ratio) => proofOf(ratio).claim),
      ['best', 'best', 'unproven', 'unproven'],
    );
  });
});

describe("the sidebar's memory", () => {
  it('is bounded, and keeps the topic that is being looked at', () => {
    const latest = new LatestByTopic();
    for (const topic of range(100)) {
      latest.set(String(topic), topic, 2 ** 20);
      latest.get('0');
    }
    assert.deepEqual([latest.topics().length, latest.get('0'), latest.get('1')], [8, 0, undefined]);
  });
});
