const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError, loadTemplates, match, mean, OptionError } = require('#src/index');
const { checkProperty } = require('../support/check');
const stored = require('./version-1.json');

const pathsIn = (value) =>
  value instanceof Object
    ? Object.entries(value).flatMap(([key, part]) => [[key], ...pathsIn(part).map((path) => [key, ...path])])
    : [];

function replaced(value, [key, ...rest], replacement) {
  const part = rest.length > 0 ? replaced(value[key], rest, replacement) : replacement;
  return Array.isArray(value) ? value.with(key, part) : { ...value, [key]: part };
}

describe('loadTemplates', () => {
  it('opens what version 1 stored, unchanged, from objects, text or bytes', () => {
    const text = JSON.stringify(stored);
    for (const form of [stored, text, Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')])
      assert.deepEqual(loadTemplates(form), stored);
    assert.equal(match([0, 0, 10, 10, 10], stored[0]).anomalous, false);
  });

  it('copies, and keeps no unknown property', () => {
    const [loaded] = loadTemplates(`{"__proto__": {"polluted": true}, ${JSON.stringify(stored[0]).slice(1)}`);
    assert.deepEqual([loaded, loaded.polluted], [stored[0], undefined]);
    assert.notEqual(loadTemplates(stored)[0].points, stored[0].points);
  });

  const refusals = [
    ['a newer version', { ...stored[0], version: 3 }, /version 3.*Update the package/],
    ['bare points', [[1, 2, 3]], /index 0 is an array without a version/],
    ['a damaged part', replaced(stored, [0, 'phases', 1, 'samples', 'mean'], null), /phases\.1\.samples\.mean is null/],
    ['parts that disagree', { ...stored[0], points: [1] }, /1 points but 2 phases/],
    ['broken JSON', '{"version"', /not valid JSON/],
    ['an empty list', [], /empty/],
  ];
  for (const [what, value, message] of refusals)
    it(`refuses ${what}`, () => assert.throws(() => loadTemplates(value), message));

  it('gives a usable template or a clear error, whatever is put in', () => {
    const odd = fc.oneof(
      fc.anything({ withBigInt: true, withTypedArray: true, withNullPrototype: true }),
      fc.double(),
      fc.nat(3),
    );
    const damaged = fc
      .tuple(fc.constantFrom(...pathsIn(stored)), odd)
      .map(([path, value]) => replaced(stored, path, value));
    const before = Object.getOwnPropertyNames(Object.prototype);
    checkProperty(
      fc.property(
        fc.oneof(odd, fc.json(), fc.uint8Array().map(Buffer.from), { weight: 9, arbitrary: damaged }),
        (value) => {
          try {
            for (const template of loadTemplates(value)) {
              const { score, distance } = match(template.points, template);
              assert.ok(Number.isFinite(score) && Number.isFinite(distance));
            }
          } catch (error) {
            if (!(error instanceof InputError || error instanceof OptionError)) throw error;
          }
        },
      ),
      3000,
    );
    assert.deepEqual(Object.getOwnPropertyNames(Object.prototype), before);
  });

  it('opens every template that a mean gives', () => {
    for (const [list, options] of [
      [
        [
          [
            [1, 2],
            [3, 5],
          ],
        ],
        { metric: 'manhattan' },
      ],
      [[[[50, 8]]], { metric: 'haversine' }],
      [[[[1], [2]], [[7]]], { normalize: 'z' }],
    ]) {
      const { template } = mean(list, options);
      assert.deepEqual(loadTemplates(template), [template]);
    }
  });
});
