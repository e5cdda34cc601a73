const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fc = require('fast-check');
const { dtw } = require('#src/index');
const { runsOnKernel, withKernel, withoutSimd } = require('#src/kernel/simd/instance');
const { traceWarping } = require('#src/kernel/pair');
const { withRowStack } = require('#src/kernel/row-stack');
const { pairOf } = require('#src/kernel/contracts/warping');
const { withAligner, withDraftAligner } = require('#src/kernel/with-aligner');
const { Space } = require('#src/sequence/space');
const { listOf, sequences } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { metricOf, naiveDtw, sum } = require('../support/naive');

const flat = (points) => new Float64Array(points.flat());
const spaceOf = (points, power) => new Space('euclidean', [points[0]].flat().length, power);
const inputOf = (list, power) => ({
  space: spaceOf(list[0], power),
  series: list.map(flat),
  weights: new Float64Array(list.length).fill(1),
});
const warpingsFor = (center, members) => ({
  members,
  costs: new Float64Array(members.length),
  ranges: new Int32Array(2 * center.length * members.length),
});
const power = fc.constantFrom(1, 2);
const band = fc.option(fc.nat(12), { nil: undefined });

/** Checks that `ranges` is a warping, and gives its cost. */
function costAlong(ranges, rows, columns, options) {
  assert.equal(ranges[0], 0);
  assert.equal(ranges.at(-1), columns.length - 1);
  const costs = rows.flatMap((point, row) => {
    assert.ok(ranges[2 * row] <= ranges[2 * row + 1]);
    if (row > 0) assert.ok([0, 1].includes(ranges[2 * row] - ranges[2 * row - 1]));
    return columns
      .slice(ranges[2 * row], ranges[2 * row + 1] + 1)
      .map((other) => metricOf(options)(point, other) ** options.power);
  });
  return sum(costs);
}

for (const [path, run] of [
  ['the SIMD kernel', (work) => work()],
  ['the general path', withoutSimd],
]) {
  describe(path, () => {
    it('gives the naive distance for a pair, with any dimension, lengths and band', () => {
      checkProperty(
        fc.property(
          sequences({ least: 2, most: 2, maxLength: 40, maxDimension: 5 }),
          power,
          band,
          ([a, b], power, band) => {
            assertClose(
              run(() => dtw(a, b, { power, band })),
              naiveDtw(a, b, { power, band }),
            );
          },
        ),
        500,
      );
    });

    it('traces a best warping, whole or in halves', () => {
      checkProperty(
        fc.property(
          sequences({ least: 2, most: 2, maxLength: 50 }),
          power,
          band,
          fc.constantFrom(1, 1e6),
          ([a, b], power, band, tableCells) => {
            const pair = pairOf(spaceOf(a, power), flat(a), flat(b), band);
            const ranges = new Int32Array(2 * a.length);
            const cost = run(() => traceWarping(pair, ranges, tableCells));
            assertClose(cost, naiveDtw(a, b, { power, band }) ** power);
            assertClose(costAlong(ranges, a, b, { power }), cost);
            a.forEach((_, row) =>
              assert.ok(ranges[2 * row] - row >= pair.low && ranges[2 * row + 1] - row <= pair.high),
            );
          },
        ),
        500,
      );
    });

    // Single precision rounds by the range of the values, so a far smaller cost is not right to the same share.
    const assertNear = (actual, expected) => assertClose(1 + actual, 1 + expected, 1e-4);
    for (const [precision, lend, powers, assertCost] of [
      ['exactly', withAligner, power, assertClose],
      ['in single precision', withDraftAligner, fc.constant(2), assertNear],
    ]) {
      it(`warps one centre against many sequences of unequal lengths, ${precision}`, () => {
        checkProperty(
          fc.property(sequences({ least: 2, most: 20, maxLength: 20 }), powers, ([center, ...others], power) => {
            const members = [...others.keys()].filter((index) => index % 3 !== 1).reverse();
            const warpings = warpingsFor(center, members);
            const costs = run(() =>
              lend(inputOf(others, power), (aligner) => {
                aligner.trace(flat(center), warpings);
                return aligner.costs(flat(center));
              }),
            );
            others.forEach((other, index) => assertCost(costs[index], naiveDtw(center, other, { power }) ** power));
            members.forEach((index, position) => {
              const ranges = warpings.ranges.subarray(2 * center.length * position).subarray(0, 2 * center.length);
              assertClose(warpings.costs[position], costs[index]);
              assertCost(costAlong(ranges, center, others[index], { power }), costs[index]);
            });
          }),
          100,
        );
      });
    }

    it('keeps a distance within the cutoff, however much of the table that leaves out', () => {
      checkProperty(
        fc.property(
          sequences({ least: 2, most: 2, maxLength: 120 }),
          power,
          band,
          fc.constantFrom(0.9, 1, 1.2),
          ([a, b], power, band, share) => {
            const [rising, alsoRising] = [a, b].map((points) =>
              points.toSorted((x, y) => [x].flat()[0] - [y].flat()[0]),
            );
            const distance = run(() => dtw(rising, alsoRising, { power, band }));
            const cutoff = share * distance;
            assert.equal(
              run(() => dtw(rising, alsoRising, { power, band, cutoff })),
              distance <= cutoff ? distance : Infinity,
            );
          },
        ),
      );
    });

    it('builds tables from given point costs, a vertex at a time', () => {
      checkProperty(
        fc.property(sequences({ least: 2, most: 20, maxLength: 8 }), ([center, ...others]) => {
          const space = spaceOf(center, 3);
          const check = (stack) =>
            center.forEach((_, depth) => {
              stack.store(
                0,
                Float64Array.from({ length: stack.size }, (_, at) => space.cost(flat(center), depth, stack.points, at)),
              );
              stack.advance(depth, 0);
              const costs = new Float64Array(others.length);
              stack.readCosts(depth + 1, costs);
              others.forEach((other, index) =>
                assertClose(costs[index], naiveDtw(center.slice(0, depth + 1), other, { power: 3 }) ** 3),
              );
            });
          run(() => withRowStack({ space, series: others.map(flat) }, center.length, check));
        }),
        50,
      );
    });
  });
}

describe('the kernel', () => {
  it('is the default for powers 1 and 2 in Euclidean space', () => {
    assert.deepEqual(
      [1, 2, 3].map((power) => runsOnKernel(new Space('euclidean', 2, power))),
      [true, true, false],
    );
  });

  it('rounds in single precision as the general path does, at any scale and offset', () => {
    const scale = fc.constantFrom(1, 1e-200, 1e-30, 1e30, 1e130);
    checkProperty(
      fc.property(
        sequences({ least: 2, most: 10, maxLength: 20 }),
        scale,
        scale,
        fc.constantFrom(0, 1e9),
        (list, centerScale, scale, offset) => {
          const [center, ...others] = list.map((points, index) =>
            points.map((point) =>
              [point].flat().map((value) => (value + offset) * (index === 0 ? centerScale : scale)),
            ),
          );
          const traced = () =>
            withDraftAligner(inputOf(others, 2), (aligner) => {
              const warpings = warpingsFor(center, [...others.keys()]);
              aligner.trace(flat(center), warpings);
              return warpings;
            });
          assert.deepEqual(traced(), withoutSimd(traced));
          assert.ok(traced().costs.every(Number.isFinite));
        },
      ),
    );
  });

  it('traces the same warpings in single precision whichever centres came before', () => {
    const walk = listOf(fc.integer({ min: -2, max: 2 }), 150).map((steps) =>
      steps.map((_, at) => sum(steps.slice(0, at))),
    );
    const variants = listOf(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(6)), 6);
    checkProperty(
      fc.property(walk, variants, variants, fc.boolean(), (levels, inputs, centers, wide) => {
        const vary = ([stride, shift]) =>
          levels
            .filter((_, at) => at % stride === 0)
            .map((level) => (wide ? [level + shift / 4, -level] : level + shift / 4));
        const traced = () =>
          withDraftAligner(inputOf(inputs.map(vary), 2), (aligner) =>
            centers.map(vary).map((center) => {
              const warpings = warpingsFor(center, [...inputs.keys()]);
              aligner.trace(flat(center), warpings);
              return warpings;
            }),
          );
        assert.deepEqual(traced(), withoutSimd(traced));
      }),
      400,
    );
  });

  it('takes linear memory for a distance', () => {
    const long = Array.from({ length: 5000 }, (_, at) => Math.sin(at));
    withKernel((kernel) => {
      const before = kernel.values.byteLength;
      assert.equal(dtw(long, long), 0);
      assert.ok(kernel.values.byteLength - before < 200 * long.length);
    });
  });

  it('lets go of its memory after a large job', () => {
    withKernel((kernel) => kernel.allocate(64 * 2 ** 20));
    assert.ok(withKernel((kernel) => kernel.values.byteLength) < 2 ** 20);
  });

  it('refuses a job that it cannot address, and works on afterwards', () => {
    assert.throws(() => withKernel((kernel) => kernel.allocate(2 ** 32)), /more than 2 GB/);
    assert.equal(dtw([0], [3]), 3);
  });

  it('is not missed on a machine without WebAssembly', () => {
    const script = `const { mean } = require(${JSON.stringify(require.resolve('#src/index'))});
      console.log(JSON.stringify([typeof WebAssembly, mean([[0, 0, 4], [2, 6, 6, 6]], { maxLength: 2 }).points[1]]))`;
    const output = execFileSync(process.execPath, ['--jitless', '-e', script], { encoding: 'utf8', stdio: 'pipe' });
    assert.deepEqual(JSON.parse(output), ['undefined', 5.5]);
  });
});
