const assert = require('node:assert/strict');

const { follow, InputError, learn, mean } = require('#src/index');
const { Follower } = require('#src/template/following/follower');
const { FAULTS, firstPart, onChange, run, runs, START } = require('../../support/machines');
const { report, schedule } = require('../../support/plugs');

const STEP = { step: 30 };
const followerOf = (templates) => new Follower(templates, { sensitivity: 1 });

/** What a follower says after each reading. */
function followed({ points, times }, templates) {
  const follower = followerOf(templates);
  return points.map((point, at) => {
    follower.add([point].flat(), times?.[at]);
    return {
      ...follower.current(),
      minute: (times?.[at] - START) / 60_000,
      left: (times?.at(-1) - times?.[at]) / 1000,
    };
  });
}
const firstWarning = (cycle, templates) => followed(cycle, templates).find(({ anomalous }) => anomalous);

describe('following', () => {
  let washer;
  before(() => (washer = learn([...runs('cotton', 8, STEP), ...runs('quick', 5, STEP)], { unit: 'W' })));

  it('finds the programme, the phase and the time left, and warns of no sound cycle', () => {
    ['cotton', 'quick'].forEach((programme, index) => {
      for (const cycle of runs(programme, 6, STEP, 50)) {
        const looks = followed(cycle, washer);
        assert.deepEqual(
          looks.flatMap(({ reasons }) => reasons),
          [],
        );
        for (const look of looks.filter(({ minute }) => minute >= 10))
          assert.ok(look.index === index && Math.abs(look.secondsLeft - look.left) < 400, JSON.stringify(look));
        assert.ok(looks[0].progress === 0 && looks.at(-1).progress > 0.9);
      }
    });
    assert.deepEqual(
      [0.15, 0.4, 0.97].map((share) => follow(firstPart(run('cotton', 50, STEP), share), washer).phase),
      [1, 2, 9],
    );
  });

  it('does not let two cycles that are unlike each other excuse a hang of a known programme', () => {
    const cycleOf = (phases, seed) => report(schedule([[phases, 0]], { seed, before: 0, vary: 0.02 }), { every: 10 });
    // prettier-ignore
    const wash = [[180, 50], [780, 2760], [660, 117], [900, 2760], [60, 117]];
    const rinsedFirst = (pause) => [[720, 117], [pause, 4], ...wash];
    const usual = Array.from({ length: 10 }, (_, seed) => cycleOf(wash, seed));
    const [known] = learn(usual);
    const [loose] = learn([cycleOf(rinsedFirst(550), 1), cycleOf(rinsedFirst(1800), 2)]);
    assert.equal(loose.count, 2);
    assert.ok(firstWarning(cycleOf(wash.with(2, [3200, 117]), 3), [known, loose])?.minute < 60);
    assert.equal(firstWarning(cycleOf(rinsedFirst(900), 4), [known, loose]), undefined);
  });

  it('allows for a phase that took longer', () => {
    const options = { ...STEP, pace: 0.15 };
    const templates = learn(runs('dishes', 12, options));
    for (const cycle of runs('dishes', 4, options, 50)) {
      const look = followed(cycle, templates).findLast(({ left }) => left > 420);
      assert.ok(Math.abs(look.secondsLeft - look.left) < 330);
    }
  });

  it('tells of a dead heater while there is time to act', () => {
    const { minute, reasons, deviations } = firstWarning(FAULTS.cold(run('cotton', 50, STEP)), washer);
    assert.ok(minute < 16);
    assert.match(reasons[0], /^No heating by minute 1\d; it usually starts at minute [2-6]$/);
    assert.equal(deviations[0].kind, 'level');
  });

  it('tells of a hang before the cycle is overdue, and then that it is', () => {
    const looks = followed(FAULTS.stuck(run('cotton', 50, STEP)), washer);
    const { reasons, deviations } = looks.find(({ anomalous }) => anomalous);
    assert.equal(deviations[0].kind, 'duration');
    assert.match(reasons[0], /^Stuck at \d+ W from minute 2\d to \d+: \d+ min, usually \d\d min$/);
    assert.equal(looks.at(-1).deviations[0].kind, 'overdue');
    assert.match(looks.at(-1).reasons[0], /^Still running after \d{3} min, usually 10\d min$/);
  });

  it('depends on the readings alone, and takes silence for more of the same', () => {
    const cycle = firstPart(FAULTS.cold(run('dishes', 50, { ...STEP, noise: 0 })), 0.7);
    const templates = learn(runs('dishes', 6, STEP));
    const { secondsLeft, reasons } = followed(cycle, templates).at(-1);
    for (const other of [follow(cycle, templates), follow(onChange(cycle, 0), templates)])
      assert.deepEqual([other.secondsLeft, other.reasons], [secondsLeft, reasons]);
  });

  it('does not grow with an endless cycle, and gets over a gap of years at once', () => {
    const follower = followerOf(washer);
    const sizeAfter = (from, to) => {
      for (let second = from; second < to; second += 10) follower.add([100], START + 1000 * second);
      return JSON.stringify(follower).length;
    };
    assert.ok(sizeAfter(0, 1e5) + 16 >= sizeAfter(1e5, 1e6));
    follower.add([100], START + 1e14);
    assert.equal(follower.current().deviations[0].kind, 'overdue');
  });

  it('follows states, several channels, templates of version 1, normalized ones, and readings without times', () => {
    const states = { ...STEP, states: true };
    const ofStates = learn(runs('dishes', 6, states), { metric: 'discrete' });
    const cycle = run('dishes', 50, states);
    assert.equal(firstWarning(cycle, ofStates), undefined);
    const unheated = { ...cycle, points: cycle.points.map((state) => (state === 'heat' ? 'wet' : state)) };
    assert.match(
      firstWarning(unheated, ofStates).reasons[0],
      /^No "heat" by minute \d+; it usually starts at minute 5$/,
    );

    assert.match(
      firstWarning({ ...cycle, points: cycle.points.with(20, 'error') }, ofStates).reasons[0],
      /^Unexpectedly "error" from minute/,
    );

    const [past, fresh] = [runs('dishes', 6, STEP), run('dishes', 50, STEP)];
    const widened = ({ points, times }) => ({ points: points.map((watts) => [230 - watts / 500, watts]), times });
    const cases = [
      [widened, learn(past.map(widened))],
      [(each) => each, [mean(past).template]],
    ];
    for (const [form, templates] of cases) {
      assert.equal(firstWarning(form(fresh), templates), undefined);
      assert.ok(firstWarning(form(FAULTS.cold(fresh)), templates).minute < 25);
    }
    assert.ok(Math.abs(follow(firstPart(fresh, 0.5), learn(past, { normalize: 'z' })).secondsLeft - 2100) < 200);
    const { secondsLeft, progress } = follow(firstPart(fresh, 0.5).points, learn(past));
    assert.ok(secondsLeft === null && Math.abs(progress - 0.5) < 0.05);
  });

  it('refuses a bad reading, and goes on', () => {
    const follower = followerOf(washer);
    for (const values of [[1, 2], ['on'], [NaN]]) assert.throws(() => follower.add(values, START), InputError);
    follower.add([60], START);
    assert.deepEqual([follower.current().anomalous, follower.current().progress], [false, 0]);
  });
});
