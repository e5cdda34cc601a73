const assert = require('node:assert/strict');
const { follow, learn, match, mean } = require('#src/index');
const { Follower } = require('#src/template/following/follower');
const { metresBetween, reversed, Simulation, spoiled, VEHICLES } = require('./simulated-trips');

const kindsOf = ({ deviations }) => deviations.map(({ kind }) => kind);
const upTo = (trip, share) => trip.filter((fix) => fix.share <= share);
const secondsOf = (trip) => (trip.at(-1).time - trip[0].time) / 1000;
/** Southwards, from the first leg of the road. */
const swerve = (metres) => ({ detour: { share: 0.07, reach: 0.06, by: [0, -metres] } });

describe('a trip against its route', () => {
  let road, routes;

  beforeEach(() => {
    road = new Simulation('bus', 'winding');
    const trips = road.trips(8);
    routes ??= learn(trips);
  });

  for (const vehicle of Object.keys(VEHICLES)) {
    it(`of a ${vehicle} is sound in whole, in part and with bad fixes, but not with a detour`, () => {
      const way = new Simulation(vehicle, 'winding');
      const templates = learn(way.trips(8));
      for (const trip of [
        way.trip(),
        spoiled(way.trip()),
        way.trip({ from: 0.3, to: 0.6 }),
        way.trip({ timed: false }),
      ])
        assert.deepEqual(match(trip, templates).reasons, []);
      assert.deepEqual(kindsOf(match(way.trip(swerve(0.05 * way.metres)), templates)), ['detour']);
    });
  }

  it('says where, when and how far a detour went', () => {
    const trip = road.trip(swerve(400));
    const { deviations, reasons, resembles } = match(trip, routes);
    const [{ at, metres, from, to, range }] = deviations;
    const top = upTo(trip, 0.07).at(-1);
    assert.ok(metresBetween({ lat: at[0], lon: at[1] }, top) < 250 && Math.abs(metres - 400) < 50);
    assert.deepEqual(
      [from, to],
      range.map((index) => trip[index].time),
    );
    assert.ok(from < top.time && top.time < to && resembles);
    assert.match(
      reasons[0],
      /^Detour from \w+ \d+ to \d+, \d+ m along the route: up to \d+ m off, at 51\.99\d\d, 5\.01\d\d$/,
    );
  });

  it('counts fixes where there are no times, and has no time left to give', () => {
    const trip = road.trip({ ...swerve(400), timed: false });
    assert.match(match(trip, routes).reasons[0], /^Detour from fix \d+ to \d+/);
    assert.equal(follow(trip.slice(0, 20), routes).secondsLeft, null);
    assert.equal(follow(road.trip().slice(0, 20), learn(road.trips(3, { timed: false }))).secondsLeft, null);
  });

  it('flags half the detour at twice the sensitivity', () => {
    const trip = road.trip(swerve(100));
    assert.deepEqual(
      [1, 2].map((sensitivity) => match(trip, routes, { sensitivity }).anomalous),
      [false, true],
    );
  });

  it('tells another route, and the wrong way, from this route gone wrong', () => {
    const half = upTo(road.trip({ timed: false }), 0.5);
    const trips = [new Simulation('bus', 'fork').trip(), reversed(road.trip()), [...half, ...half.toReversed()]];
    const verdicts = trips.map((trip) => match(trip, routes)).map((verdict) => [kindsOf(verdict), verdict.resembles]);
    assert.deepEqual(verdicts, [[['detour'], false], [['direction'], false], [['direction'], true]]); // prettier-ignore
  });

  it('flags a long hold-up on the way, but no wait at either end', () => {
    const resting = (share) => road.trip({ rest: { share, seconds: 7200 } });
    assert.deepEqual(
      [0, 0.5, 0.99].map((share) => kindsOf(match(resting(share), routes))),
      [[], ['length'], []],
    );
    assert.deepEqual(kindsOf(follow(upTo(resting(0.5), 0.55), routes)), ['overdue']);
  });

  it("divides the trip's fixes among the phases", () => {
    for (const trip of [spoiled(road.trip()).filter(({ lat }) => lat), road.trip({ from: 0.4, to: 0.6 })]) {
      const { ranges } = match(trip, routes);
      assert.deepEqual([ranges.length, ranges[0][0], ranges.at(-1)[1]], [routes[0].points.length, 0, trip.length - 1]);
      assert.ok(ranges.slice(1).every(([first, last], i) => first <= last && [0, 1].includes(first - ranges[i][1])));
    }
  });

  for (const name of ['winding', 'ring', 'eight', 'outAndBack']) {
    it(`is followed around a ${name}, to its arrival`, () => {
      const way = new Simulation('cyclist', name, { origin: [60, 179.98] });
      const [templates, trip] = [learn(way.trips(6)), way.trip({ pace: 1.15 })];
      const follower = new Follower(templates, { sensitivity: 1 });
      spoiled(trip).forEach(({ lat, lon, time }, i) => {
        follower.add([lat, lon], time);
        const { progress, secondsLeft, anomalous } = follower.current();
        assert.ok(!anomalous && Math.abs(progress - trip[i].share) < 0.03, `${progress} at ${trip[i].share}`);
        if (progress > 0.3) assert.ok(Math.abs(secondsLeft - secondsOf(trip.slice(i))) < 0.12 * secondsOf(trip));
      });
    });
  }

  it('is told of a detour while it is on it', () => {
    const trip = road.trip(swerve(500));
    assert.deepEqual(
      [0.015, 0.08].map((share) => kindsOf(follow(upTo(trip, share), routes))),
      [[], ['detour']],
    );
  });

  it('goes by the commonest route until it takes a fork, with no alarm there', () => {
    const fork = new Simulation('bus', 'fork');
    const follower = new Follower(learn([...road.trips(6), ...fork.trips(5)]), { sensitivity: 1 });
    for (const { lat, lon, time, share } of fork.trip()) {
      follower.add([lat, lon], time);
      const { index, anomalous } = follower.current();
      assert.equal(anomalous, false);
      if (Math.abs(share - 0.5) > 0.1) assert.equal(index, Number(share > 0.5));
    }
  });

  it('refuses a fix that is not on Earth, and goes on', () => {
    const follower = new Follower(routes, { sensitivity: 1 });
    assert.throws(() => follower.add([95, 5], 0), /no \[latitude, longitude\]/);
    assert.deepEqual([follower.current().progress, follower.current().anomalous], [0, false]);
  });

  it('matches and follows by a plain mean, as well as its points allow', () => {
    const { template } = mean(road.trips(8), { maxLength: 24 });
    const trip = road.trip({ pace: 1 });
    assert.deepEqual([template.version, match(road.trip({ from: 0.5 }), template).reasons], [1, []]);
    assert.deepEqual(kindsOf(match(road.trip(swerve(700)), template)), ['detour']);
    const { progress, secondsLeft } = follow(upTo(trip, 0.5), template);
    assert.ok(Math.abs(progress - 0.5) < 0.05);
    assert.ok(Math.abs(secondsLeft - secondsOf(trip) + secondsOf(upTo(trip, 0.5))) < 0.12 * secondsOf(trip));
  });
});
