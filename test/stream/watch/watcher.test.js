const assert = require('node:assert/strict');
const { HOUR, PROGRAMMES, schedule, report, repeated } = require('../../support/plugs');
const { Watched, splitAt } = require('../../support/watcher');

const washes = (count) => repeated(count, ['cotton', 9 * HOUR], ['cotton', 3 * HOUR]);
const cold = [PROGRAMMES.cotton.with(1, [1080, 120]), 3 * HOUR];
const stuck = [PROGRAMMES.cotton.with(2, [9000, 210]), 3 * HOUR];
const quick = ['quick', 4 * HOUR];
const PLUG = { every: 30, standby: 2, noise: 0.2 };

function logOf(runs, plug = PLUG, options = {}) {
  const plan = schedule(runs, options);
  return { ...report(plan, plug), cycles: plan.cycles };
}
const watched = (runs, plug, config) => new Watched(config).replay(logOf(runs, plug));
const programmes = (bench) => bench.events('finish').map(({ programme }) => programme);

describe('watching a machine', () => {
  let log, bench;
  before(async () => {
    log = logOf([...washes(7), cold, stuck, ...washes(1)]);
    bench = await new Watched().replay(log);
  });

  it('tells each start and finish once, soon, and with its energy', () => {
    const told = bench.told.filter(({ event }) => event === 'start' || event === 'finish');
    assert.deepEqual(
      told.map(({ event, cycle }) => `${event} ${cycle}`),
      log.cycles.flatMap((_, at) => [`start ${at + 1}`, `finish ${at + 1}`]),
    );
    log.cycles.forEach(({ start, end }, at) => {
      assert.ok(told[2 * at].time - start <= 180_000);
      assert.ok(Math.abs(told[2 * at + 1].end - end) <= 30_000);
      if (at >= 3) assert.ok(told[2 * at + 1].time - end <= 600_000, `cycle ${at + 1}`);
    });
    assert.ok(Math.abs(told[1].energy / 820 - 1) < 0.06);
  });

  it('gives the time left from the fourth cycle, smoothly, and never as 0', () => {
    const progress = bench.events('progress');
    assert.ok(progress.every(({ cycle, secondsLeft }) => (cycle < 4 ? secondsLeft === null : secondsLeft > 0)));
    const seventh = progress.filter(({ cycle }) => cycle === 7);
    assert.ok(seventh.length >= 80 && seventh.length <= 110, `${seventh.length}`);
    seventh.forEach(({ endsAt }, at) => {
      assert.ok(Math.abs(endsAt - log.cycles[6].end) < 300_000);
      assert.ok(at === 0 || Math.abs(endsAt - seventh[at - 1].endsAt) < 90_000);
    });
  });

  it('warns of a dead heater and of a stuck cycle while they run, once a kind', () => {
    const alarms = bench.events('alarm');
    assert.deepEqual([...new Set(alarms.map(({ cycle }) => cycle))], [8, 9]);
    assert.equal(new Set(bench.alarms).size, alarms.length);
    assert.ok(bench.alarms.includes('overdue 9'));
    assert.ok(alarms.every(({ cycle, time, reasons }) => time < log.cycles[cycle - 1].end && reasons.length > 0));
    assert.ok(alarms[0].time - log.cycles[7].start < 35 * 60_000);
    assert.deepEqual(
      bench
        .events('finish')
        .map(({ anomalous }) => Number(anomalous))
        .join(''),
      '0000000110',
    );
  });

  it('tells live what it tells in a replay', async () => {
    assert.deepEqual((await new Watched().live(log)).told, bench.told);
  });

  it('tells the same across a restart in mid-cycle, and in a rest', async () => {
    const [before, rest] = splitAt(log, log.cycles[7].start + 2400_000);
    const [middle, after] = splitAt(rest, log.cycles[8].start - 600_000);
    const restarted = new Watched();
    for (const part of [before, middle, after]) await (await restarted.replay(part)).restart();
    assert.deepEqual(restarted.told, bench.told);
  });

  it('raises no alarm before the sixth cycle', async () => {
    assert.deepEqual((await watched([...washes(4), cold])).alarms, []);
  });

  it('does not blame the machine for the hours that Node-RED was down', async () => {
    const [before, rest] = splitAt(log, log.cycles[6].start + 1800_000);
    const [, after] = splitAt(splitAt(rest, log.cycles[7].start)[0], log.cycles[6].end + 7200_000);
    const away = await (await (await new Watched().replay(before)).restart()).replay(after);
    assert.deepEqual([away.alarms, away.events('finish').length, away.machine.history.cycles.length], [[], 7, 6]);
  });

  it('makes a programme of a new kind of cycle when it comes again, and never of a fault', async () => {
    const mixed = await watched([...washes(6), quick, quick, quick, cold, cold, cold, cold]);
    assert.deepEqual(programmes(mixed).slice(5, 9), ['Programme 1', 'new', 'new', 'Programme 2']);
    assert.equal(mixed.machine.programmes.templates.length, 2);
    assert.deepEqual(
      mixed
        .events('finish')
        .slice(8)
        .map(({ anomalous }) => anomalous),
      [false, true, true, true, true],
    );
  });

  it('keeps a rare programme, however many cycles follow', async () => {
    const kept = await watched([...repeated(3, quick), ...washes(12), quick], PLUG, { history: 10 });
    assert.equal(kept.machine.history.cycles.length, 10);
    assert.deepEqual([programmes(kept).at(-1), kept.events('finish').at(-1).anomalous], ['Programme 1', false]);
  });

  it('watches a plug that reports only on change, and ends its cycle by the clock', async () => {
    const kettle = logOf(repeated(7, ['kettle', 3 * HOUR], ['kettle', 11 * HOUR]), { onChange: true });
    const live = (await new Watched().live(kettle)).waitUntil(kettle.times.at(-1) + 30 * 86400_000);
    assert.deepEqual(
      live
        .events('start')
        .slice(1)
        .map(({ time }) => time),
      kettle.cycles.slice(1).map(({ start }) => start),
    );
    const { time, energy, seconds } = live.events('finish').at(-1);
    assert.ok(time - kettle.cycles[6].end <= 120_000 && Math.abs(energy - (2400 * seconds) / 3600) < 0.1);
    assert.deepEqual(live.alarms, []);
  });

  it('watches several channels, and states', async () => {
    const stateOf = (watts) => (watts < 50 ? 'idle' : watts > 1000 ? 'heat' : watts > 400 ? 'spin' : 'wash');
    const base = logOf([...washes(6), cold]);
    for (const convert of [(watts) => [watts, watts / 20], stateOf]) {
      const other = await new Watched().replay({ ...base, points: base.points.map(convert) });
      assert.deepEqual(other.alarms, ['deviation 7']);
      assert.ok(other.events('progress').at(-1).secondsLeft > 0);
    }
  });

  it('sends an endless cycle to Catch, and carries on', async () => {
    const endless = await watched([[[[20_000, 900]], HOUR], quick], PLUG, { maxSegmentPoints: 500, mayFail: true });
    assert.deepEqual(
      endless.errors.map(({ code }) => code),
      ['maxSegmentPoints'],
    );
    assert.ok(Math.abs(endless.events('finish').at(-1).seconds - 1600) < 120);
  });
});

describe('what does not happen', () => {
  const fridge = (rest) => [...repeated(12, ['fridge', 2400]), ['fridge', rest]];

  it('tells once of a fridge that has not run, by its readings or by the clock', async () => {
    assert.deepEqual((await watched(fridge(12 * HOUR))).alarms, ['absent 13']);
    const log = logOf(fridge(60), { onChange: true });
    const onChange = (await new Watched().live(log)).waitUntil(log.times.at(-1) + 12 * HOUR * 1000);
    assert.deepEqual(onChange.alarms, ['absent 13']);
    assert.match(onChange.events('alarm')[0].reasons[0], /^has not run for [12] h.*; it usually rests for \d+ min$/);
  });

  it('lets a washer go on holiday', async () => {
    assert.deepEqual(
      (await watched([...repeated(9, ['cotton', 22 * HOUR]), ['cotton', 400 * HOUR]], { every: 120 })).alarms,
      [],
    );
  });

  it("does not take one morning's coffees for a machine that runs by itself", async () => {
    const coffees = [...repeated(9, [[[60, 1400]], 200]), [[[60, 1400]], 20 * HOUR]];
    assert.deepEqual((await new Watched().replay(logOf(coffees, { every: 10 }, { before: 6 * HOUR }))).alarms, []);
  });

  it('tells once of a dead sensor, and again after it has been back', async () => {
    const log = logOf([], PLUG, { before: 6 * HOUR });
    const [before, rest] = splitAt(log, log.times[200]);
    const bench = await new Watched().live(before);
    await bench.live(splitAt(rest, log.times[500])[1]);
    assert.deepEqual(bench.waitUntil(log.times.at(-1) + 86400_000).alarms, ['silent 0', 'silent 0']);
    assert.equal(bench.events('alarm')[0].time, log.times[199] + 300_000);
  });

  it('takes a few percent, as the mains voltage makes them, for no change', async () => {
    const watts = (at) => 85 * (1 + 0.005 * Math.sin(at * 2.4) + 0.003 * Math.min(Math.max(0, at - 12), 28));
    const runs = Array.from({ length: 50 }, (_, at) => [[[1500, watts(at)]], 2400]);
    assert.deepEqual((await watched(runs, { every: 30 })).alarms, []);
  });

  it('tells of a slow change, which each cycle alone hides', async () => {
    const weakening = Array.from({ length: 45 }, (_, at) => [
      [
        [300, 400],
        [600, 900 * (1 - 0.006 * Math.max(0, at - 12))],
      ],
      9 * HOUR,
    ]);
    const plan = schedule(
      weakening.map(([phases, rest], at) => [
        phases.map(([s, w]) => [s, w * (1 + 0.03 * Math.sin(at * 2.4))]),
        rest / (1 + (at % 3)),
      ]),
    );
    const bench = await new Watched().replay(report(plan, { every: 60 }));
    assert.deepEqual(
      bench.events('alarm').map(({ kind }) => kind),
      ['drift'],
    );
  });
});

describe('a machine that runs all day', () => {
  const runs = (count, seconds = 900, watts = 85) => repeated(count, [[[seconds, watts]], 1500]);
  const alarmed = async (all) => (await watched(all, { every: 30 })).events('alarm').map(({ cycle }) => cycle);
  const weak = runs(1, 900, 77);

  it('may be a little odd once, but not twice in a row', async () => {
    assert.deepEqual(await alarmed([...runs(12), ...weak, ...runs(2)]), []);
    assert.deepEqual(await alarmed([...runs(12), ...weak, ...weak]), [14]);
  });

  it('is told of a gross fault at once, and then not for what it has got over', async () => {
    const short = runs(1, 300);
    assert.deepEqual(await alarmed([...runs(12), ...short, ...runs(3), ...short, ...runs(1)]), [13]);
  });

  it('is told each time that it does not stop', async () => {
    const long = runs(1, 2400);
    assert.deepEqual([...new Set(await alarmed([...runs(12), ...long, ...runs(3), ...long]))], [13, 17]);
  });

  it('is told of each dead heater while it runs, if it has a programme', async () => {
    const [sound, dead] = [PROGRAMMES.quick, PROGRAMMES.quick.with(1, [420, 120])].map((phases) => [phases, 1500]);
    const log = logOf([...repeated(12, sound), dead, ...repeated(3, sound), dead, sound], { every: 30 });
    const alarms = (await new Watched().replay(log)).events('alarm');
    assert.deepEqual(
      alarms.map(({ cycle, time }) => [cycle, time < log.cycles[cycle - 1].end]),
      [13, 17].map((cycle) => [cycle, true]),
    );
  });

  it('learns anew once its first cycles turn out to hold a lamp', async () => {
    const lit = (seconds) => [[[seconds, 20], ...runs(1)[0][0]], 1500];
    const bench = await watched([lit(900), lit(950), ...runs(8)], { every: 30 });
    const lengths = bench.machine.programmes.templates.map(({ seconds }) => Math.round(seconds.mean / 300));
    assert.deepEqual([lengths, bench.alarms], [[3], []]);
  });
});

describe('corrections', () => {
  const log = logOf([...washes(6), ...repeated(3, quick), cold, cold]);
  const [before, last] = splitAt(log, log.cycles[10].start - 600_000);
  const shown = ({ machine: { programmes } }) =>
    programmes.templates.map(({ id, count }) => `${programmes.nameOf(id)} ${count}`);

  it('name, merge and forget programmes, survive a restart, and can be undone', async () => {
    const bench = await new Watched().replay(before);
    await bench.command({ action: 'name', programme: 1, name: 'Cotton' });
    await bench.restart();
    for (const [command, result] of [
      [{ action: 'name', cycle: 8, name: '__proto__' }, ['Cotton 6', '__proto__ 3']],
      [{ action: 'merge', programme: 2, into: 'Cotton' }, ['Cotton 6', 'Cotton 3']],
      [{ action: 'forget', programme: 'Programme 2' }, ['Cotton 6']],
      [{ action: 'forget', cycle: 2 }, ['Cotton 5', 'Programme 2 3']],
      [{ action: 'faulty', cycle: 3 }, ['Cotton 5', 'Programme 2 3']],
    ]) {
      const undo = await bench.command(command);
      assert.deepEqual(shown(bench), result);
      await undo();
      assert.deepEqual(shown(bench), ['Cotton 6', 'Programme 2 3']);
    }
  });

  it('accept the like of a cycle that was sound after all', async () => {
    const bench = await new Watched().replay(before);
    await bench.command({ action: 'sound' });
    await (await bench.restart()).replay(last);
    assert.deepEqual(
      [bench.alarms.filter((alarm) => alarm.endsWith(' 11')), bench.events('finish').at(-1).anomalous],
      [[], false],
    );
  });

  it('carry templates to a machine that has seen nothing', async () => {
    const source = await new Watched().replay(before);
    await source.command({ action: 'name', programme: 1, name: 'Cotton' });
    const fresh = new Watched();
    await fresh.command({ action: 'import', templates: JSON.stringify(source.machine.programmes.exported()) });
    await (await fresh.restart()).replay(logOf([...washes(2), cold]));
    assert.deepEqual([programmes(fresh), fresh.alarms], [['Cotton', 'Cotton', 'Cotton'], ['deviation 3']]);
  });
});
