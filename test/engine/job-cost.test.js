const assert = require('node:assert/strict');
const { cellsOf, isQuick } = require('#src/engine/job-cost');
const { mean } = require('#src/index');
const { cycle, cycles } = require('../support/cycles');
const { jobOf } = require('../support/jobs');

describe("a job's cost", () => {
  it('counts only the cells within a band', () => {
    const pair = [cycle('ramp', 0, 100), cycle('ramp', 0, 90)];
    assert.deepEqual(
      [{}, { band: 2 }].map((options) => cellsOf(jobOf('distance', pair, options))),
      [9000, 90 * 15],
    );
  });

  it('is quick for short comparisons, and for many short templates, which take longer to copy', () => {
    const templates = Array(1000).fill(mean(cycles('ramp', 2, 100)).template);
    assert.ok(isQuick(jobOf('distance', cycles('ramp', 2, 300))));
    assert.ok(isQuick({ ...jobOf('match', [cycle('ramp', 0, 100)]), templates }));
  });

  it('is not quick off the kernel, for a long thin table, or for any mean', () => {
    assert.ok(!isQuick(jobOf('distance', cycles('ramp', 2, 300), { power: 3 })));
    assert.ok(!isQuick(jobOf('distance', [cycle('ramp', 0, 50_000), [1]])));
    assert.ok(!isQuick(jobOf('mean', [[1]])));
  });
});
