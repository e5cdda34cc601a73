const assert = require('node:assert/strict');
const fc = require('fast-check');
const { follow, InputError, learn, loadTemplates, match, mean } = require('#src/index');
const { checkProperty } = require('../../support/check');
const { FAULTS, onChange, PROGRAMMES, run, runs } = require('../../support/machines');

const STEP = { step: 30 };
const [cotton, quick, dishes, glasses] = ['cotton', 'quick', 'dishes', 'glasses'].map((name) => runs(name, 10, STEP));
const countsOf = (cycles, options) => learn(cycles, options).map(({ count }) => count);

function withLeftOut(cycles, options) {
  const leftOut = new Map();
  const templates = learn(cycles, { ...options, onLeftOut: (index, reasons) => leftOut.set(index, reasons) });
  return { templates, leftOut };
}

describe('learn', () => {
  it('finds programmes, the commonest first, also two that differ only in length, shape, timing or level', () => {
    const changed = (change) => runs(PROGRAMMES.dishes.map(change), 6, STEP);
    const slower = changed(([name, level, minutes]) => [name, level, 1.3 * minutes]);
    const hotter = changed(([name, level, minutes], at) => [name, level, minutes + [0, 14, -14, 0][at]]);
    const gentler = changed(([name, level, minutes]) => [name, level / 2, minutes]);
    for (const other of [quick.slice(0, 6), slower, glasses.slice(0, 6), hotter, gentler])
      assert.deepEqual(countsOf([...other, ...dishes]), [10, 6]);
  });

  it('does not slice a continuum', () => {
    for (const seed of [0, 100, 200, 300])
      assert.equal(learn(runs('toast', 10, { step: 5, load: 0.3 }, seed)).length, 1);
  });

  it('finds a rare programme among many cycles', () => {
    const many = runs(
      [
        ['a', 100, 5],
        ['b', 900, 10],
      ],
      200,
      { step: 60 },
    );
    const rare = runs(
      [
        ['b', 900, 20],
        ['a', 300, 20],
        ['b', 900, 5],
      ],
      3,
      { step: 60 },
    );
    assert.deepEqual(countsOf(many.toSpliced(77, 0, ...rare)), [200, 3]);
  });

  it('leaves out bad cycles and blips, says why, and is not bent by them', () => {
    const blips = runs([['door', 40, 2]], 4, STEP);
    const bad = [
      FAULTS.cold(dishes[0]),
      FAULTS.cold(dishes[1]),
      FAULTS.cold(dishes[2]),
      FAULTS.stuck(dishes[3]),
      ...blips,
    ];
    const { templates, leftOut } = withLeftOut([...bad, ...dishes], { unit: 'W' });
    assert.deepEqual([templates.length, [...leftOut.keys()]], [1, [...bad.keys()]]);
    assert.match(leftOut.get(0)[0], /^No heating/);
    assert.match(leftOut.get(3)[0], /^Stuck/);
    const [clean] = learn(dishes);
    templates[0].points.forEach((point, at) => assert.ok(Math.abs(point / clean.points[at] - 1) < 1e-3));
  });

  it('makes no programme of blips, even if they are the most', () => {
    assert.deepEqual(countsOf([...runs([['door', 40, 2]], 20, STEP), ...dishes.slice(0, 6)]), [6]);
  });

  it('draws the phases that the machine has, and none for flicker', () => {
    for (const [name, cycles] of Object.entries({ cotton, dishes, glasses })) {
      const [{ points, phases }] = learn(cycles);
      assert.equal(points.length, PROGRAMMES[name].length);
      PROGRAMMES[name].forEach(([, level, minutes], at) => {
        assert.ok(Math.abs(points[at] / level - 1) < 0.2, `${name} ${at}: ${points[at]}`);
        assert.ok(Math.abs(phases[at].seconds.mean / 60 - minutes) < 1.5);
      });
    }
    assert.equal(learn(cotton, { maxLength: 3 })[0].points.length, 3);
  });

  it('has points that are as good a mean as any of their length', () => {
    const [{ points, distance, count }] = learn(dishes);
    const cost = count * (distance.mean ** 2 + distance.spread ** 2);
    assert.ok(cost <= 1.05 * mean(dishes, { maxLength: points.length }).cost);
  });

  it('says that it is still learning, and then flags only what is gross', () => {
    for (const count of [1, 2, 4]) {
      const templates = learn(cotton.slice(0, count));
      assert.deepEqual([templates.length, templates[0].learning], [1, true]);
      for (const cycle of runs('cotton', 5, { ...STEP, pace: 0.1, supply: 0.05 }, 50))
        assert.deepEqual(match(cycle, templates).reasons, []);
      assert.ok(match(FAULTS.cold(cotton[9]), templates).anomalous);
    }
    assert.equal(learn(cotton.slice(0, 5))[0].learning, false);
  });

  it('keeps trusted cycles, and accepts their like, but no other fault', () => {
    for (const fault of [
      FAULTS.cold,
      FAULTS.cut,
      ({ points, times }) => ({ points: points.map((x) => 0.9 * x), times }),
    ]) {
      const { templates, leftOut } = withLeftOut([fault(dishes[0]), ...dishes], { trusted: [true] });
      const like = fault(run('dishes', 50, STEP));
      assert.deepEqual([leftOut.size, match(like, templates).reasons, follow(like, templates).reasons], [0, [], []]);
      assert.ok(
        match(FAULTS.stuck(dishes[5]), templates).anomalous && match(FAULTS.weak(dishes[5]), templates).anomalous,
      );
    }
  });

  it('gives as many templates as are asked for', () => {
    assert.deepEqual(countsOf([...quick.slice(0, 6), ...dishes], { clusters: 1 }), [10]);
    assert.equal(learn(dishes, { clusters: 3 }).length, 3);
  });

  it('is the same in any unit, and when readings come only on change', () => {
    const history = [...dishes, ...glasses.slice(0, 6), FAULTS.weak(dishes[0])];
    for (const [factor, offset] of [
      [1 / 230, 0],
      [1e6, 0],
      [0.01, 1000],
      [-1, 0],
    ]) {
      const converted = history.map(({ points, times }) => ({ points: points.map((x) => factor * x + offset), times }));
      assert.deepEqual(countsOf(converted), [10, 6], `× ${factor} + ${offset}`);
    }
    assert.deepEqual(countsOf(history.map((cycle) => onChange(cycle))), [10, 6]);
  });

  it('gives plain JSON of under 50 kB, the same each time', () => {
    const cycles = runs('cotton', 14, { step: 6 });
    const text = JSON.stringify(learn(cycles));
    assert.deepEqual(loadTemplates(text), learn(cycles));
    assert.ok(text.length < 50_000 && JSON.parse(text)[0].examples.length === 12);
  });

  it('accounts for every sequence, and gives templates that open, match and follow, whatever it is given', () => {
    const value = fc.oneof(fc.integer({ min: -3, max: 3 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }));
    const sequence = fc.array(fc.tuple(value, fc.constantFrom(0, 1, 1000, 1e7)), {
      minLength: 1,
      maxLength: 40,
      size: 'max',
    });
    const options = fc.constantFrom(
      {},
      { metric: 'discrete' },
      { normalize: 'z' },
      { power: 1 },
      { clusters: 2 },
      { maxLength: 1 },
    );
    checkProperty(
      fc.property(fc.array(sequence, { minLength: 1, maxLength: 9 }), fc.boolean(), options, (lists, timed, given) => {
        const cycles = lists.map((list) => {
          let time = 1.7e12;
          return {
            points: list.map(([point]) => point),
            ...(timed && { times: list.map(([, gap]) => (time += gap)) }),
          };
        });
        const { templates, leftOut } = withLeftOut(cycles, given);
        const stored = loadTemplates(JSON.stringify(templates));
        assert.equal(
          templates.reduce((total, { count }) => total + count, leftOut.size),
          cycles.length,
        );
        for (const cycle of [cycles[0], cycles.at(-1).points]) {
          const [matched, followed] = [match(cycle, stored), follow(cycle, stored)];
          assert.ok(Number.isFinite(matched.score) && followed.progress >= 0 && followed.progress <= 1);
          assert.equal(matched.anomalous, matched.reasons.length > 0);
          assert.doesNotMatch([...matched.reasons, ...followed.reasons].join(), /NaN|undefined|∞/);
        }
      }),
      100,
    );
  });

  it('refuses nothing to learn from, and a template whose parts disagree', () => {
    assert.throws(() => learn([]), InputError);
    const [template] = learn(dishes);
    for (const damage of [
      { examples: undefined },
      { norms: { ...template.norms, top: [] } },
      { examples: [{ points: ['a'], samples: 1, seconds: 1 }] },
    ])
      assert.throws(() => loadTemplates(JSON.stringify({ ...template, ...damage })), /is damaged/);
  });
});
