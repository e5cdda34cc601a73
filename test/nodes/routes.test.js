const assert = require('node:assert/strict');
const { learn, mean } = require('#src/index');
const { startFlow, stopFlow } = require('../support/flow');
const { reversed, Simulation, spoiled } = require('../template/routes/simulated-trips');

const asMessages = (trips) => trips.map((payload) => ({ topic: 'van', payload }));
const namesOf = ({ payload }) => payload.map(({ name, deleted }) => (deleted ? `no ${name}` : name));
const DETOUR = { detour: { share: 0.07, reach: 0.06, by: [0, -500] } };

describe('routes in the nodes', () => {
  afterEach(async () => assert.equal(await stopFlow(), 0, 'timers were left'));

  it('dtw-distance draws a detour across 180°, and clears it after a sound trip', async () => {
    const road = new Simulation('bus', 'winding', { origin: [-17, 179.995] });
    const flow = await startFlow([{ id: 'd', type: 'dtw-distance', format: 'map' }]);
    await flow.send(...asMessages([road.trip()]));
    assert.deepEqual((await flow.take())[0].payload, []);

    await flow.send({ topic: 'van', templates: learn(road.trips(5)) });
    await flow.send(...asMessages([spoiled(road.trip(DETOUR)), road.trip()]));
    const [astray, sound] = await flow.take(2);
    assert.deepEqual(namesOf(astray), ['van usual', 'van trip', 'van detour', 'van farthest']);
    assert.deepEqual(namesOf(sound), ['van usual', 'van trip', 'no van detour', 'no van farthest']);
    const [usual, trip, { line: detours }, { lat, lon, popup }] = astray.payload;
    assert.ok([...usual.line, ...trip.line].every(([a, b]) => Math.abs(a + 17) < 0.05 && Math.abs(b - 180) < 0.1));
    assert.ok(detours[0].length < 20 && detours[0].some(([a, b]) => Math.hypot(a - lat, b - lon) < 1e-5));
    assert.deepEqual([popup, flow.seen.out2.length], [astray.dtw.reasons[0], 1]);
  });

  it('dtw-distance refuses to map what is no route', async () => {
    const flow = await startFlow([{ id: 'd', type: 'dtw-distance', format: 'map' }]);
    await flow.send({ templates: mean([[1, 2, 3]]).template }, { payload: [1, 2, 3] });
    assert.match((await flow.take(1, 'errors'))[0].error.message, /"map" needs the template of a route/);
  });

  it('mean with fit: "usual" learns on the engine what learn does', async () => {
    const road = new Simulation('bus', 'winding');
    const trips = [...road.trips(4), road.trip({ to: 0.5 }), road.trip(DETOUR)].map(spoiled);
    const flow = await startFlow([{ id: 'm', type: 'dtw-mean', fit: 'usual', windowSize: 6 }]);
    await flow.send(...asMessages(trips));
    const [{ payload, templates, dtw }] = await flow.take();
    const [{ points, route }] = learn(trips);
    assert.deepEqual([payload, templates[0].route, dtw.leftOut.map(({ index }) => index)], [points, route, [5]]);
  });

  it('k-cluster takes the line of a route that has gone off the map', async () => {
    const road = new Simulation('bus', 'winding');
    const config = { fit: 'usual', clusters: 'auto', windowSize: 10, format: 'map' };
    const flow = await startFlow([{ id: 'k', type: 'dtw-k-cluster', ...config }]);
    await flow.send(...asMessages([...road.trips(5), ...road.trips(5).map(reversed), ...road.trips(10)]));
    assert.deepEqual((await flow.take(2)).map(namesOf), [
      ['van cluster 1', 'van cluster 2'],
      ['van cluster 1', 'no van cluster 2'],
    ]);
  });
});
