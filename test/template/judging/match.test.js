const assert = require('node:assert/strict');
const { dtw, match, mean } = require('#src/index');
const { assertClose } = require('../../support/check');
const { sum } = require('../../support/naive');
const { simulator } = require('../../support/shapes');

const { between, gaussian, cycle, cycles } = simulator('washer');
const START = Date.UTC(2026, 0, 1);

/** A simulated washing machine: watts and minutes for each phase, read every 30 seconds. */
function wash(change = (phases) => phases, secondsApart = 30) {
  const phases = change([
    [60, 5],
    [1950, 15],
    [220, 40],
    [520, 10],
  ]);
  const points = phases.flatMap(([watts, minutes]) =>
    Array.from(
      { length: Math.round((minutes * 60 * between(94, 106)) / 100 / secondsApart) },
      () => watts + 15 * gaussian(),
    ),
  );
  return { points, times: points.map((_, at) => START + at * secondsApart * 1000) };
}

describe('a template', () => {
  it('holds each phase’s usual samples, duration, level and spread, as plain JSON', () => {
    const timed = (points) => ({ points, times: points.map((_, at) => START + at * 10_000) });
    const { template } = mean([timed([0, 0, 10, 10, 10]), timed([2, 2, 2, 2, 10])], { maxLength: 2 });
    assert.deepEqual(JSON.parse(JSON.stringify(template)), template);
    assert.deepEqual(
      template.phases.map(({ samples, seconds, level }) => [samples, seconds, level]),
      [
        [{ mean: 3, spread: 1 }, { mean: 25, spread: 10 }, [{ mean: 1, spread: 1 }]],
        [{ mean: 2, spread: 1 }, { mean: 15, spread: 10 }, [{ mean: 10, spread: 0 }]],
      ],
    );
    const { version, count, samples, seconds, options } = template;
    assert.deepEqual(
      { version, count, samples, seconds, options },
      {
        version: 1,
        count: 2,
        samples: { mean: 5, spread: 0 },
        seconds: { mean: 40, spread: 0 },
        options: { power: 2, metric: 'euclidean', normalize: 'none' },
      },
    );
  });

  it('has phases that add up to the whole, though they share samples', () => {
    const list = [3, 5, 40, 60].map((length) => ({
      points: cycle('wave', { length }),
      times: Array.from({ length }, (_, at) => START + at * at * 1000),
    }));
    const { template } = mean(list);
    for (const unit of ['samples', 'seconds'])
      assertClose(sum(template.phases.map((phase) => phase[unit].mean)), template[unit].mean);
  });

  it('has no time axis unless every sequence had times', () => {
    assert.equal(mean([wash(), wash().points]).template.seconds, null);
  });
});

describe('match', () => {
  const learned = Array.from({ length: 12 }, () => wash());
  const { template } = mean(learned, { maxLength: 4 });

  it('passes sound cycles, also with more phases than the machine has, or from a single example', () => {
    for (const each of [template, mean(learned).template, mean([wash()], { maxLength: 4 }).template]) {
      for (let count = 0; count < 30; count++) assert.deepEqual(match(wash(), each).reasons, []);
    }
  });

  it('gives the distance to the template', () => {
    const { points } = wash();
    assertClose(match(points, template).distance, dtw(points, template.points));
  });

  it('says that a dead heater’s phase ran too low', () => {
    const { anomalous, reasons, deviations } = match(
      wash((phases) => phases.with(1, [100, 15])),
      template,
    );
    const at = reasons.findIndex((reason) =>
      /^Too low from minute 5 to 20: (9\d|10\d)(\.\d)?, usually 1,950$/.test(reason),
    );
    assert.ok(anomalous && at >= 0, reasons.join('; '));
    assert.deepEqual([deviations[at].kind, deviations[at].phase, deviations[at].range], ['level', 1, [10, 40]]);
  });

  it('says that a phase lasted too long, which the distance does not show', () => {
    const { reasons, distance } = match(
      wash((phases) => phases.with(3, [520, 30])),
      template,
    );
    assert.match(reasons.join('; '), /^Phase 4, from minute 6\d to 9\d, lasted 3\d min, usually 10 min$/);
    assert.ok(distance < 1.5 * template.distance.mean);
  });

  it('says that a cycle was cut short, in samples when it has no times', () => {
    assert.match(
      match(wash().points.slice(0, 60), template).reasons.join('; '),
      /Stopped early, after 60 samples, usually 1\d\d samples/,
    );
  });

  it('goes by time, so a faster sampling rate is no fault', () => {
    assert.deepEqual(match(wash(undefined, 10), template).reasons, []);
  });

  it('flags smaller deviations with a higher sensitivity', () => {
    const weak = wash((phases) => phases.with(1, [1820, 15]));
    const [usual, keen] = [1, 2].map((sensitivity) => match(weak, template, { sensitivity }));
    assert.deepEqual([usual.anomalous, keen.anomalous, keen.score], [false, true, 2 * usual.score]);
  });

  it('classifies against many, each with its own options', () => {
    const templates = [mean(cycles('hump', 5)).template, mean(cycles('wave', 5), { normalize: 'z' }).template];
    assert.equal(match(cycle('hump'), templates).index, 0);
    const { index, anomalous } = match(cycle('wave', { scale: 40, offset: 900, noise: 2 }), templates);
    assert.deepEqual([index, anomalous], [1, false]);
  });

  it('names the channel that is off', () => {
    const rows = (amps) =>
      [0, 1].flatMap((on) => Array(20).fill(on)).map((on) => ({ volts: 230 - 5 * on, amps: on * amps }));
    const options = { valueFields: 'volts,amps' };
    const { reasons } = match(rows(6), mean([rows(8), rows(8.1)], options).template, options);
    assert.ok(reasons.includes('Too low in amps from sample 20 to 40: 6 A, usually 8.05 A'), reasons.join('; '));
  });

  it('says how many metres a route strayed', () => {
    const trip = (detour) =>
      Array.from({ length: 80 }, (_, at) => ({
        lat: 53.4 + 1e-4 * gaussian() + (at > 35 && at < 45 ? detour : 0),
        lon: -2.9 + at / 2000,
      }));
    const route = mean([trip(0), trip(0), trip(0), trip(0)]).template;
    assert.equal(match(trip(0), route).anomalous, false);
    assert.match(match(trip(0.005), route).reasons.join('; '), /^Detour from fix 37 to 45, .*: up to 5\d\d m off/);
  });

  it('says which state was missed, with no metric given', () => {
    const run = (middle) => ['idle', middle, 'spin'].flatMap((state) => Array(10).fill(state));
    const states = mean([run('heat'), run('heat')], { metric: 'discrete' }).template;
    assert.equal(match(run('heat'), states).score, 0);
    assert.deepEqual(match(run('fault'), states).reasons, ['No "heat" from sample 10 to 20']);
  });

  it('keeps the score finite when the template allows no deviation', () => {
    const { score, anomalous } = match([1], mean([[0]]).template);
    assert.ok(anomalous && Number.isFinite(score));
  });

  it('needs a metric function again, and the same dimension', () => {
    const metric = (a, b) => 2 * Math.abs(a - b);
    const custom = mean([[1, 2]], { metric }).template;
    assert.equal(match([1, 3], custom, { metric }).distance, 2);
    assert.throws(() => match([1, 3], custom), /Pass that function as metric again/);
    assert.throws(() => match([[1, 2]], template), /dimension 2.*dimension 1/);
  });
});
