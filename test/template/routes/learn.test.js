const assert = require('node:assert/strict');
const fc = require('fast-check');
const { follow, learn, loadTemplates, match, mean } = require('#src/index');
const { checkProperty } = require('../../support/check');
const { lengthOf, reversed, ROADS, Simulation, spoiled, VEHICLES } = require('./simulated-trips');

const counts = (templates) => templates.map(({ count }) => count);

function assertAsLong({ points }, { metres }, tolerance = 0.07) {
  const ratio = lengthOf(points.map(([lat, lon]) => ({ lat, lon }))) / metres;
  assert.ok(Math.abs(ratio - 1) < tolerance, `the line is ${ratio} of the road`);
}

function learnTelling(trips, options) {
  const leftOut = {};
  return {
    templates: learn(trips, { ...options, onLeftOut: (index, [reason]) => (leftOut[index] = reason) }),
    leftOut,
  };
}

describe('learning routes', () => {
  const bus = (road = 'winding', options = {}) => new Simulation('bus', road, options);

  for (const vehicle of Object.keys(VEHICLES)) {
    it(`finds a ${vehicle}'s route in whole and partial trips with bad fixes`, () => {
      const road = new Simulation(vehicle, 'winding');
      const trips = [...road.trips(4), road.trip({ to: 0.4 }), road.trip({ from: 0.5 })];
      const templates = learn(trips.map(spoiled));
      assert.deepEqual(counts(templates), [6]);
      assert.ok(templates[0].points.length <= 16);
      assertAsLong(templates[0], road);
    });
  }

  for (const name of ['ring', 'eight', 'outAndBack']) {
    it(`keeps the whole of a ${name} across 180°`, () => {
      const road = bus(name, { origin: [-17, 179.99] });
      const templates = learn(road.trips(5));
      assert.deepEqual(counts(templates), [5]);
      assertAsLong(templates[0], road);
      assert.ok(templates[0].points.every(([, lon]) => Math.abs(lon) > 179.9 && Math.abs(lon) <= 180));
    });
  }

  it('joins parts, although no trip went all the way', () => {
    const road = bus();
    const parts = [{ to: 0.45 }, { from: 0.28, to: 0.72 }, { from: 0.55 }];
    const templates = learn(parts.flatMap((part) => road.trips(3, part)));
    assert.deepEqual(counts(templates), [9]);
    assertAsLong(templates[0], road, 0.03);
  });

  it('does not zigzag between parallel lanes', () => {
    const [one, other] = [bus(), bus(ROADS.winding.map(([x, y]) => [x - 0.04, y + 0.04]))];
    const templates = learn(
      one.trips(4).flatMap((trip) => [trip, other.trip()]),
      { maxLength: 200 },
    );
    assert.deepEqual(counts(templates), [8]);
    assertAsLong(templates[0], one, 0.03);
  });

  it('gives each direction and each fork a template, the commonest first, and says why the rest went', () => {
    const road = bus();
    const { templates, leftOut } = learnTelling([
      bus('ring', { origin: [53, 5] }).trip(),
      road.trip({ detour: { share: 0.12, reach: 0.08, by: [0, -600] } }),
      road.trip().slice(0, 1),
      ...bus('fork').trips(3),
      ...road.trips(4).map(reversed),
      ...road.trips(5),
    ]);
    assert.deepEqual(counts(templates), [5, 4, 3]);
    assert.deepEqual(Object.keys(leftOut), ['0', '1', '2']);
    [/^Not on the route/, /^Detour/, /did not move/].forEach((words, i) => assert.match(leftOut[i], words));
  });

  it('keeps to the commonest route when it may have only one', () => {
    assert.deepEqual(counts(learn([...bus('fork').trips(3), ...bus().trips(4)], { clusters: 1 })), [4]);
  });

  it("does not take one run to the depot for the route's start", () => {
    const [template] = learn([bus([[-2, -1], ...ROADS.winding]).trip(), ...bus().trips(6)]);
    assertAsLong(template, bus(), 0.03);
  });

  for (const count of [1, 2, 3]) {
    it(`from ${count} of a ship's trips, is still learning and flags only what is gross`, () => {
      const ship = new Simulation('ship', 'winding');
      const templates = learn(ship.trips(count));
      assert.deepEqual([counts(templates), templates[0].learning], [[count], true]);
      assert.ok(ship.trips(5).every((trip) => !match(trip, templates).anomalous));
      assert.ok(match(ship.trip({ detour: { share: 0.12, reach: 0.1, by: [0, -8000] } }), templates).anomalous);
    });
  }

  it('accepts the like of a trusted trip, and still flags other detours', () => {
    const road = bus();
    const [known, other] = [0.12, 0.72].map((share) => ({ detour: { share, reach: 0.06, by: [0, -500] } }));
    const trips = [road.trip(known), road.trip({ pace: 4 }), bus('fork').trip(), ...road.trips(6)];
    const templates = learn(trips, { trusted: trips.map((_, index) => index < 3) });
    assert.deepEqual(counts(templates), [8, 1]);
    const verdicts = [road.trip(known), road.trip({ pace: 4 }), bus('fork').trip(), road.trip(other)];
    assert.deepEqual(
      verdicts.map((trip) => match(trip, templates).anomalous),
      [false, false, false, true],
    );
  });

  it('leaves out a trip that has no position, and refuses if all are so', () => {
    const [none, some] = [
      [[0, 0]],
      bus()
        .trip()
        .map(({ lat, lon }) => [lat, lon]),
    ];
    assert.match(learnTelling([none, some], { metric: 'haversine' }).leftOut[0], /no position but 0, 0/);
    assert.throws(() => learn([none], { metric: 'haversine' }), /no position but 0, 0/);
  });

  it('refuses a template whose route is damaged', () => {
    const [template] = learn(bus().trips(1));
    const damaged = (change) => () => loadTemplates({ ...template, ...change });
    assert.throws(damaged({ route: { ...template.route, line: [[91, 0]] } }), /damaged: route\.line\.0\.0 is 91/);
    assert.throws(damaged({ route: { ...template.route, limits: [] } }), /damaged: route\.limits/);
    assert.throws(damaged({ options: { ...template.options, metric: 'custom' } }), /damaged: .*haversine/);
  });

  it('gives templates that open, match and follow, whatever the fixes', () => {
    const degrees = (most) => fc.oneof(fc.constantFrom(-most, most, 1), fc.double({ min: 1, max: 1.01, noNaN: true }));
    const fix = fc.record({ lat: degrees(90), lon: degrees(180), gap: fc.constantFrom(0, 1000, 1e7) });
    const timed = (fixes, time = 1.7e12) => fixes.map(({ lat, lon, gap }) => ({ lat, lon, time: (time += gap) }));
    const trips = fc.array(fc.array(fix, { minLength: 1, maxLength: 9 }).map(timed), { minLength: 1, maxLength: 4 });
    const property = fc.property(trips, fc.integer({ min: 1, max: 5 }), (given, maxLength) => {
      const templates = learn(given, { maxLength });
      assert.deepEqual(loadTemplates(JSON.stringify(templates)), templates);
      assert.ok(templates.every(({ points }) => points.length <= maxLength));
      for (const against of [templates, mean(given, { maxLength }).template]) {
        const [{ score, distance }, { progress, secondsLeft }] = [match(given[0], against), follow(given[0], against)];
        assert.ok([score, distance, progress, secondsLeft ?? 0].every((value) => value >= 0 && value < Infinity));
      }
    });
    checkProperty(property, 60);
  });
});

describe('a plain mean of trips', () => {
  const road = new Simulation('bus', 'winding');
  const noteOn = (...odd) => mean([...road.trips(5), ...odd]).notes.find((note) => note.includes('fit: "usual"'));

  it('points to fit: "usual" when some are partial or reversed, and only then', () => {
    assert.equal(noteOn(), undefined);
    assert.match(noteOn(road.trip({ to: 0.5 })), /look partial,/);
    assert.match(noteOn(reversed(road.trip())), /look reversed,/);
  });
});
