const assert = require('node:assert/strict');
const { goodFixesOf, tripMetres } = require('#src/template/routes/trips/trip');
const { Simulation, spoiled } = require('./simulated-trips');

const sequenceOf = (fixes) => ({
  values: Float64Array.from(fixes.flatMap(({ lat, lon }) => [lat, lon])),
  dimension: 2,
  ...(fixes[0].time !== undefined && { times: Float64Array.from(fixes, ({ time }) => time) }),
});
/** Fixes 70 m apart, of which some are thrown a kilometre aside. */
const eastward = (count, thrown) =>
  Array.from({ length: count }, (_, i) => ({ lat: thrown.includes(i) ? 50.01 : 50, lon: 5 + i / 1000 }));

function droppedFrom(fixes) {
  const kept = goodFixesOf(sequenceOf(fixes)).map(({ index }) => index);
  return [...fixes.keys()].filter((index) => !kept.includes(index));
}

describe("a trip's bad fixes", () => {
  for (const thrown of [[], [0], [1], [0, 1], [0, 1, 2], [1, 2], [2], [3], [10], [10, 11, 12], [10, 12], [28], [29]]) {
    it(`are found at [${thrown}]`, () => assert.deepEqual(droppedFrom(eastward(30, thrown)), thrown));
  }

  it('are believed when four in a row agree', () => {
    assert.deepEqual(droppedFrom(eastward(30, [10, 11, 12, 13])), []);
  });

  it('do not include those after a tunnel', () => {
    const fixes = eastward(60, []).map((fix, i) => ({ ...fix, time: 5000 * i }));
    assert.deepEqual(droppedFrom(fixes.toSpliced(20, 20)), []);
    assert.deepEqual(droppedFrom(fixes.toSpliced(40, 19)), []);
  });
});

describe("a trip's metres", () => {
  for (const vehicle of ['walker', 'cyclist', 'bus', 'ship']) {
    it(`of a ${vehicle} leave out bad fixes and an hour's standing`, () => {
      const simulation = new Simulation(vehicle, 'winding');
      const metres = tripMetres(sequenceOf(spoiled(simulation.trip({ rest: { share: 0.4, seconds: 3600 } }))));
      assert.ok(Math.abs(metres / simulation.metres - 1) < 0.05, `${metres} of ${simulation.metres}`);
    });
  }

  it('are 0 for one that stands still, has one fix, or has none that is good', () => {
    const standing = new Simulation('walker', 'winding').trip({ rest: { share: 0, seconds: 3600 } }).slice(0, 700);
    for (const fixes of [standing, [{ lat: 50, lon: 5 }], [{ lat: 0, lon: 0 }]])
      assert.equal(tripMetres(sequenceOf(fixes)), 0);
  });
});
