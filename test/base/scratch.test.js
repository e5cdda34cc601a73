const assert = require('node:assert/strict');
const fc = require('fast-check');
const { toSequence } = require('#src/input/read');
const { floats, integers, withScratch } = require('#src/base/scratch');
const { listOf } = require('../support/arbitraries');
const { checkProperty } = require('../support/check');

const requests = listOf(fc.tuple(fc.constantFrom(floats, integers), fc.nat(5000)), 30);

/** Makes the arrays and writes to them. Gives a function that checks that nothing else has. */
function marked(list, firstMark) {
  const arrays = list.map(([allocate, length], at) => {
    const array = allocate(length);
    assert.ok(array.length === length && array.every((value) => value === 0));
    return array.fill(firstMark + at);
  });
  return () => arrays.forEach((array, at) => assert.ok(array.every((value) => value === firstMark + at)));
}

describe('scratch arrays', () => {
  it('start as zeros and never overlap, inside, across and after the scopes that reuse them', () => {
    checkProperty(
      fc.property(requests, requests, requests, (outer, inner, nested) => {
        const assertOuterIntact = marked(outer, 100);
        withScratch(() => {
          const assertInnerIntact = marked(inner, 200);
          withScratch(() => marked(nested, 300)());
          marked(nested, 400)();
          assertInnerIntact();
        });
        assert.throws(() => withScratch(() => (marked(inner, 500), assert.fail('stop'))), /stop/);
        marked(outer, 600)();
        assertOuterIntact();
      }),
      30,
    );
  });

  it('are not used for sequences that nodes keep and send to threads', () => {
    assert.equal(toSequence([1, 2, 3], {}).values.buffer.byteLength, 24);
  });
});
