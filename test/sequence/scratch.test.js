const assert = require('node:assert/strict');
const fc = require('fast-check');
const { toSequence } = require('#src/sequence/read');
const { floats, integers } = require('#src/sequence/scratch');
const { listOf } = require('../support/arbitraries');
const { checkProperty } = require('../support/check');

describe('scratch arrays', () => {
  it('start as zeros, and never overlap', () => {
    checkProperty(
      fc.property(listOf(fc.tuple(fc.constantFrom(floats, integers), fc.nat(5000)), 30), (requests) => {
        const arrays = requests.map(([allocate, length], mark) => {
          const array = allocate(length);
          assert.ok(array.length === length && array.every((value) => value === 0));
          return array.fill(mark + 1);
        });
        arrays.forEach((array, mark) => assert.ok(array.every((value) => value === mark + 1)));
      }),
      30,
    );
  });

  it('are not used for sequences that nodes keep and send to threads', () => {
    assert.equal(toSequence([1, 2, 3], {}).values.buffer.byteLength, 24);
  });
});
