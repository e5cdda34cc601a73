const assert = require('node:assert/strict');
const { dtw, learn, match, mean } = require('#src/index');
const { assertClose } = require('../../support/check');
const { FAULTS, PROGRAMMES, run, runs, START } = require('../../support/machines');

const STEP = { step: 30 };
const minuteOf = (time) => (time - START) / 60_000;
const assertNear = (value, expected, slack) =>
  assert.ok(Math.abs(value - expected) <= slack, `${value} is not ${expected}`);

describe('match by learned templates', () => {
  let washer, dishwasher;
  before(() => {
    washer = learn([...runs('cotton', 12, STEP), ...runs('quick', 8, STEP)], { unit: 'W' });
    dishwasher = learn(runs('dishes', 12, STEP), { unit: 'W' });
  });

  it('passes sound cycles, at any rate and without times, and names their programme', () => {
    ['cotton', 'quick'].forEach((programme, index) => {
      for (const cycle of [
        ...runs(programme, 10, STEP, 50),
        run(programme, 70, { step: 5 }),
        run(programme, 71, STEP).points,
      ]) {
        const found = match(cycle, washer);
        assert.deepEqual([found.index, found.reasons, found.resembles], [index, [], false]);
        assertClose(found.distance, dtw(cycle, washer[index].points));
      }
    });
  });

  const expected = {
    cold: ['level', 6, 24, /^No heating from minute [5-7] to 2\d: 110 W, usually 1,9\d0 W$/],
    weak: ['level', 6, 24, /^Too low from minute [5-7] to 2\d: 1,4\d0 W, usually 1,9\d0 W$/],
    stuck: ['duration', 24, 162, /^Stuck at \d+(\.\d)? W from minute \d+ to 1\d\d: \d{3} min, usually 10\d min$/],
    cut: ['length', 51, 102, /^Stopped early, after (49|5\d) min, usually 10\d min$/],
  };
  for (const [fault, [kind, from, to, wording]] of Object.entries(expected)) {
    it(`names a ${fault} cycle's cause once, with its kind and place`, () => {
      for (const cycle of runs('cotton', 4, STEP, 50)) {
        const { index, resembles, reasons, deviations } = match(FAULTS[fault](cycle), washer);
        assert.deepEqual([index, resembles, deviations.map((each) => each.kind)], [0, true, [kind]]);
        assert.match(reasons[0], wording);
        // A hang lies somewhere within the wash that it drew out.
        const slack = fault === 'stuck' ? 40 : 3;
        assertNear(minuteOf(deviations[0].from), from, slack);
        assertNear(minuteOf(deviations[0].to), to, slack);
      }
    });
  }

  it('takes another programme for something new, and not for a fault', () => {
    const [cotton] = washer;
    const longer = PROGRAMMES.dishes.map(([name, level, minutes]) => [name, level, 1.6 * minutes]);
    const hotter = PROGRAMMES.cotton.map((phase, at) => (at === 1 ? ['heat', 1950, 45] : phase));
    const spin = PROGRAMMES.cotton.slice(-3);
    const pairs = [
      ['quick', cotton],
      [hotter, cotton],
      [spin, cotton],
      ['cotton', washer[1]],
      ['glasses', dishwasher],
      [longer, dishwasher],
    ];
    for (const [programme, templates] of pairs) {
      const { anomalous, resembles, reasons } = match(run(programme, 50, STEP), templates);
      assert.deepEqual([anomalous, resembles], [true, false], `${programme}: ${reasons}`);
    }
  });

  it('knows a dead heater that makes the machine wait, and one that dies halfway', () => {
    const waiting = PROGRAMMES.dishes.map(([name, level, minutes]) => [name, 70, level > 1000 ? 2 * minutes : minutes]);
    for (const [programme, minute] of [
      [waiting, 5],
      [PROGRAMMES.dishes.with(3, ['dry', 70, 13]), 57],
    ]) {
      const { resembles, reasons, deviations } = match(run(programme, 50, STEP), dishwasher);
      assert.ok(resembles && reasons[0].startsWith('No heating'), reasons[0]);
      assertNear(minuteOf(deviations[0].from), minute, 3);
    }
  });

  it('holds a precise machine to precise limits, but not for one sample at an edge', () => {
    const press = (seed, high = 60, low = 30) =>
      run(
        [
          ['rest', 10, 20],
          ['press', high, 50],
          ['cool', low, 30],
        ],
        seed,
        { step: 60, pace: 0.01, supply: 0, noise: 5e-4 },
      ).points;
    const templates = learn(Array.from({ length: 20 }, (_, seed) => press(seed)));
    assert.match(
      match(press(50, 59), templates).reasons.join(),
      /^Too low from sample (19|2\d) to (69|7\d): 59, usually 60$/,
    );
    assert.match(
      match(press(50, 60, 31), templates).reasons.join(),
      /^Too high from sample (69|7\d) to \d+: 31, usually 30$/,
    );
    const sound = press(50);
    for (const [at, value] of [
      [0, 0],
      [0, 500],
      [-1, 0],
      [sound.findIndex((x) => x > 50), 35],
      [40, 90],
    ])
      assert.deepEqual(match(sound.with(at, value), templates).reasons, []);
  });

  it('picks by duration, also among templates of version 1', () => {
    const bake = (minutes, count, seed) => runs([['heat', 900, minutes]], count, STEP, seed);
    for (const templates of [
      learn([...bake(20, 9), ...bake(50, 8)]),
      [20, 50].map((minutes) => mean(bake(minutes, 8)).template),
    ])
      assert.deepEqual(
        [...bake(20, 3, 50), ...bake(50, 3, 50)].map((cycle) => match(cycle, templates).index),
        [0, 0, 0, 1, 1, 1],
      );
  });

  it('multiplies every score by the sensitivity', () => {
    const cycle = run('dishes', 50, STEP);
    const { score } = match(cycle, dishwasher);
    const keen = match(cycle, dishwasher, { sensitivity: 6 / score });
    assertClose(keen.score, 6);
    assert.ok(keen.anomalous && keen.reasons.length > 0);
  });

  it('speaks of heating only if the unit tells, and names the channel', () => {
    const rows = ({ points, times }, warmth = 1) =>
      points.map((watts, at) => ({ time: times[at], amps: watts / 230, 'water (°C)': 20 + warmth * Math.min(at, 40) }));
    const options = { valueFields: 'amps,water (°C)' };
    const templates = learn(
      runs('dishes', 8, STEP).map((cycle) => rows(cycle)),
      options,
    );
    const cycle = run('dishes', 50, STEP);
    assert.deepEqual(match(rows(cycle), templates, options).reasons, []);
    assert.match(
      match(rows(FAULTS.cold(cycle)), templates, options).reasons[0],
      /^Too low in amps from minute \d to 2\d: 0.478 A, usually 9.\d+ A$/,
    );
    const { reasons, deviations } = match(rows(cycle, 0.6), templates, options);
    assert.match(reasons[0], /^Too low in water \(°C\) .*: 44 °C, usually 60 °C$/);
    assert.equal(deviations[0].channel, 1);
  });

  it('judges states', () => {
    const options = { ...STEP, states: true };
    const templates = learn(runs('cotton', 8, options), { metric: 'discrete' });
    assert.deepEqual(
      templates[0].points,
      PROGRAMMES.cotton.map(([name]) => name),
    );
    const cycle = run('cotton', 50, options);
    const reasonsFor = (points) => match({ ...cycle, points }, templates).reasons.join('; ');
    assert.equal(reasonsFor(cycle.points), '');
    assert.match(
      reasonsFor(cycle.points.map((state) => (state === 'heat' ? 'wash' : state))),
      /^No "heat" from minute [5-7] to 2\d$/,
    );
    assert.match(reasonsFor(cycle.points.with(90, 'error')), /^Was "error" for 0.\d+% of the time, usually never$/);
    assert.match(match(FAULTS.stuck(cycle), templates).reasons.join(), /^Stuck in "wash" from/);
  });
});
