const assert = require('node:assert/strict');
const fc = require('fast-check');
const { segment } = require('#src/index');
const { AUTOMATIC } = require('#src/options/segment');
const { HOUR, MONDAY, schedule, report, repeated } = require('../../support/plugs');
const { Bench, MIDNIGHT } = require('../../support/segmenter');

const washes = repeated(7, ['cotton', 6 * HOUR], ['quick', 5 * HOUR]);
// prettier-ignore
const dryer = (watts) => [[3600, watts], [300, 200]];
const CASES = {
  'a washer with two programmes': [washes, {}],
  'a noisy standby of 15 W': [washes, { standby: 15, noise: 1 }],
  amperes: [washes, { standby: 3, noise: 0.5, scale: 1 / 230 }],
  'a level far from zero': [washes, { standby: 100_000, noise: 1 }],
  'a plug that reports every 300 s': [washes, { every: 300, standby: 2 }],
  'a plug that reports only on change': [washes, { onChange: true }],
  'a plug that reports on change and every 10 minutes': [washes, { onChange: true, every: 600, standby: 1 }],
  'a kettle that reports only on change': [repeated(8, ['kettle', 2 * HOUR], ['kettle', 900]), { onChange: true }],
  'a kettle beside a standby that takes more energy': [repeated(5, ['kettle', 9 * HOUR]), { standby: 15, noise: 0.3 }],
  'a fridge': [repeated(20, ['fridge', 2400]), { noise: 0.5 }],
  'a fridge that reports only on change': [repeated(20, ['fridge', 2400]), { onChange: true }],
  'a fridge that runs nine tenths of the time': [repeated(30, [[[3600, 85]], 380]), { every: 20, noise: 0.5 }, 8],
  'a dryer that cools down for five minutes': [repeated(8, [dryer(2100), 9 * HOUR]), { noise: 2 }],
  'a dryer whose heater has died': [[...repeated(6, [dryer(2100), 9 * HOUR]), [dryer(200), HOUR]], { noise: 2 }],
  'a soak of half an hour': [repeated(8, ['soak', 8 * HOUR]), { every: 30 }, 5],
  'a press that rests for 12 s': [repeated(100, ['press', 12]), { every: 1, noise: 0.1 }, 45],
};

function assertCuts(found, cycles, slackMs) {
  assert.equal(found.length, cycles.length);
  found.forEach(({ start, end }, at) => {
    assert.ok(Math.abs(start - cycles[at].start) <= slackMs, `cycle ${at} starts ${start - cycles[at].start} ms off`);
    assert.ok(Math.abs(end - cycles[at].end) <= slackMs, `cycle ${at} ends ${end - cycles[at].end} ms off`);
  });
}

const pairsOf = ({ points, times }) => points.map((value, at) => [(times[at] - MIDNIGHT) / 1000, value]);
const spansOf = ({ sequences }) => sequences.map(({ times }) => ({ start: times[0], end: times.at(-1) }));
/** Of the whole log, and live. */
const lastCuts = (log) => [spansOf(segment(log)), new Bench(AUTOMATIC).live(pairsOf(log)).flush().sent];

describe('cutting with no settings', () => {
  for (const [name, [runs, plug, settling = 1]] of Object.entries(CASES)) {
    const plan = schedule(runs);
    const log = report(plan, plug);
    const slackMs = 2000 * (plug.onChange ? 20 : (plug.every ?? 10));

    it(`cuts the log of ${name}`, () => assertCuts(spansOf(segment(log)), plan.cycles, slackMs));

    it(`cuts ${name} live, after the first ${settling}`, () => {
      const { sent } = new Bench(AUTOMATIC).live(pairsOf(log)).waitUntil(1e7);
      const from = plan.cycles[settling].start - slackMs;
      assertCuts(
        sent.filter(({ start }) => start >= from),
        plan.cycles.slice(settling),
        slackMs,
      );
    });
  }

  it('keeps the energy of readings that come on change', () => {
    const plan = schedule(repeated(3, ['cotton', 6 * HOUR]), { vary: 0 });
    const { sequences, settings } = segment(report(plan, { onChange: true }));
    const joules = sequences[1].points.reduce((sum, watts) => sum + watts * settings.resampleSeconds, 0);
    assert.ok(Math.abs(joules / 2_948_000 - 1) < 0.01, `${joules}`);
  });

  it("leaves a fridge's lamp out of the run beside it", () => {
    const lamp = [[[30, 30]], 90];
    const plan = schedule(repeated(36, lamp, ['fridge', 90], [lamp[0], 2400]));
    const runs = plan.cycles.filter((_, at) => at % 3 === 1);
    const log = report(plan, { noise: 0.3 });
    for (const cuts of lastCuts(log)) assertCuts(cuts.slice(-6), runs.slice(-6), 20_000);
  });

  it("leaves out a microwave's lamp, although it is lit for longer than the cooking takes", () => {
    const plan = schedule(repeated(20, [[[40, 1400]], 0], [[[70, 26]], 2 * HOUR]));
    const cookings = plan.cycles.filter((_, at) => at % 2 === 0);
    for (const cuts of lastCuts(report(plan, { every: 5 }))) assertCuts(cuts.slice(-5), cookings.slice(-5), 10_000);
  });

  it("takes the plug's last digit for standby, although it is over a hundredth of the top", () => {
    const plan = schedule(repeated(30, [[[900, 70]], 900]));
    const { points, times } = report(plan);
    const digit = (watts, at) => (watts > 0 ? at % 2 : Math.floor(at / 40) % 3 > 0 ? 1 : 0);
    const log = { times, points: points.map((watts, at) => watts + 2 * digit(watts, at)) };
    for (const cuts of lastCuts(log)) assertCuts(cuts.slice(-15), plan.cycles.slice(-15), 20_000);
  });

  it('finds no cycle in a plug that now and then shows 2 W, before its machine has ever run', () => {
    const { times } = report(schedule([], { before: 9 * HOUR }));
    const flicker = (length) => ({ times, points: times.map((_, at) => (at % 300 >= 300 - length ? 2 : 0)) });
    assert.ok(new Bench(AUTOMATIC).live(pairsOf(flicker(2))).flush().sent.length <= 1);
    const inWatts = pairsOf(flicker(30)).map((pair) => [...pair, { unit: 'W' }]);
    assert.deepEqual(new Bench(AUTOMATIC).live(inWatts).flush().sent, []);
  });

  it('counts a reading that caught part of the start or the end, but no more', () => {
    const boil = [0, 300, 300, ...Array(50).fill(2400), 300, 300, ...Array(500).fill(0)];
    const points = repeated(6, boil).flat();
    const log = { points, times: points.map((_, at) => MONDAY + 5000 * at) };
    const live = new Bench(AUTOMATIC).live(pairsOf(log)).flush().points;
    for (const last of [segment(log).sequences.at(-1).points, live.at(-1)]) assert.deepEqual(last, boil.slice(2, 54));
  });

  it('finds nothing in noise, in a constant, in one reading or in none', () => {
    const noise = report(schedule([], { before: 20 * HOUR }), { standby: 15, noise: 1 });
    for (const log of [noise, [5, 5, 5, 5], [7], [], { points: [], times: [] }])
      assert.deepEqual(segment(log).sequences, []);
    assert.deepEqual(new Bench(AUTOMATIC).live(pairsOf(noise)).flush().sent, []);
    const lastDigit = { ...noise, points: noise.points.map((watts) => (watts > 16 ? 2 : 0)) };
    assert.deepEqual(segment(lastDigit).sequences, []);
    assert.ok(new Bench(AUTOMATIC).live(pairsOf(lastDigit)).flush().sent.length <= 1);
  });

  it('drops a blip, but keeps a wash without heating', () => {
    const cold = [[4700, 60]];
    const plan = schedule([...repeated(3, ['cotton', 4 * HOUR]), [[[40, 150]], 4 * HOUR], [cold, 4 * HOUR]]);
    assertCuts(spansOf(segment(report(plan))), plan.cycles.toSpliced(3, 1), 20_000);
  });

  it('is not thrown by one absurd reading', () => {
    const plan = schedule(washes);
    const log = report(plan);
    log.points[100] = 4_294_967_295;
    assertCuts(spansOf(segment(log)), plan.cycles, 20_000);
  });

  it('cuts states by the one in which the machine rests', () => {
    for (const rest of ['idle', 'Bereit']) {
      const points = repeated(12, rest, 'wash', 'spin').concat(rest);
      const times = points.map((_, at) => MONDAY + 1000 * (Math.floor(at / 3) * 8 * HOUR + [0, 6, 7][at % 3] * HOUR));
      const { sequences } = segment({ points, times }, { valueType: 'state' });
      assert.deepEqual(
        sequences.map((each) => [...new Set(each.points)]),
        repeated(4, ['wash', 'spin']),
      );
    }
  });

  it('cuts a walker’s trips, although the receiver jitters while it stands', () => {
    const plan = schedule(repeated(3, [[[1200, 1.3]], HOUR]), { before: HOUR });
    const [speeds, north, east] = [0, 1, 2].map((seed) =>
      report(seed ? { ...plan, steps: [[0, 0]] } : plan, { every: 5, noise: seed && 4, seed }),
    );
    let metres = 0;
    const fixes = speeds.times.map((time, at) => {
      metres += 5 * speeds.points[at];
      return { time, lat: 50 + (metres + north.points[at]) / 111_195, lon: 7 + east.points[at] / 71_475 };
    });
    assertCuts(spansOf(segment(fixes)), plan.cycles, 120_000);
  });

  it('takes the numbers that are given, and reports those that it used', () => {
    const log = report(schedule(washes));
    const { sequences, settings } = segment(log, { threshold: 1000, quietSeconds: 30 });
    assert.deepEqual(
      { ...settings, minSeconds: 0 },
      { threshold: 1000, quietSeconds: 30, minSeconds: 0, resampleSeconds: 10 },
    );
    assert.deepEqual(
      sequences.map(({ points }) => Math.min(...points)),
      repeated(7, 1950),
    );
  });

  it('cuts the same across a restart, and in a replay', () => {
    const pairs = pairsOf(report(schedule(washes), { every: 30, standby: 4, noise: 1 }));
    const whole = new Bench(AUTOMATIC).live(pairs).flush().sent;
    assert.deepEqual(
      new Bench(AUTOMATIC)
        .replay(pairs)
        .flush()
        .sent.map(({ points }) => points),
      whole.map(({ points }) => points),
    );
    const restarted = new Bench(AUTOMATIC).live(pairs.slice(0, 1950)).restart().live(pairs.slice(1950)).flush();
    assert.deepEqual(restarted.sent, whole);
  });

  it('keeps a small state, whatever the readings', () => {
    const gap = fc.oneof(fc.constant(10), fc.double({ min: -100, max: 1e6, noNaN: true }));
    const level = fc.oneof(fc.integer({ min: 0, max: 3 }), fc.double({ noNaN: true, noDefaultInfinity: true }));
    const readings = fc.array(fc.tuple(gap, level), { minLength: 1, maxLength: 600, size: 'max' });
    const staysSmall = (list) => {
      let second = 0;
      const bench = new Bench({ ...AUTOMATIC, maxSegmentPoints: 1000 });
      bench
        .replay(list.map(([seconds, value]) => [(second += seconds), value]))
        .flush()
        .restart();
      assert.ok(JSON.stringify(bench.store.get('calibration a')()).length < 32_000);
    };
    fc.assert(fc.property(readings, staysSmall), { seed: 1, numRuns: 25 });
  });
});
