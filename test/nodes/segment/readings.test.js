const assert = require('node:assert/strict');
const { START, startFlow, stopFlow } = require('../../support/flow');

const PAST = Date.UTC(2020, 0, 1);
const row = (second, fields) => ({ ts: PAST + second * 1000, ...fields });
const each = (...payloads) => payloads.map((payload) => ({ payload }));

/** What the node sends and reports for some messages. */
async function run(config, messages, options) {
  const flow = await startFlow([{ id: 'segment', type: 'dtw-segment', mode: 'gap', ...config }], options);
  await flow.send(...messages);
  await flow.until(() => flow.seen.completed.length + flow.seen.errors.length >= messages.length);
  const { out, errors } = flow.seen;
  return { out, points: out.map(({ payload }) => payload), errors: errors.map(({ error }) => error.message) };
}

const flushed = (config, messages, options) => run(config, [...messages, { flush: true }], options);

// prettier-ignore
describe("the segment node's input", () => {
  afterEach(stopFlow);

  for (const [name, config, messages, points] of [
    ['numbers, text and Buffers', {}, each(1, ' 2.5\n', Buffer.from('3,5'), '"4"', 'ON'), [[1, 2.5, 3.5, 4, 1]]],
    ['JSON text', {}, each('{"power": 1}', Buffer.from('{"power": 2, "unit": "W"}')), [[1, 2]]],
    ['vectors', {}, each([1, 2, 3], '4,5,6', '7 8 9'), [[[1, 2, 3], [4, 5, 6], [7, 8, 9]]]],
    ['a last state', { valueType: 'state' }, [{ payload: 'wash' }, { payload: 'door open', complete: true }], [['wash', 'door open']]],
    ['bursts', { input: 'batch' }, each([1, 2], '3,4,5'), [[1, 2, 3, 4, 5]]],
    ['lines of a log', {}, each('time;w', '2020-01-01 00:00:00;1', '2020-01-01 01:00:00;2'), [[1], [2]]],
    ['rows with cells left out', {}, each(row(0), row(1, { w: 1 }), row(2), row(3, { w: 2 })), [[1, 2]]],
    ['a first row with only a label', {}, [row(0, { room: 'hall' }), row(1, { room: 'hall', w: 1 })].map((payload) => ({ payload, columns: 'ts,room,w' })), [[1]]],
    ['a chosen cell left out', { valueFields: 'payload.w' }, [row(0), row(1, { w: 1, v: 2 })].map((payload) => ({ payload, columns: 'ts,w,v' })), [[1]]],
    ['an array, newest first', {}, each([row(100, { w: 3 }), row(1, { w: 2 }), row(0, { w: 1 })]), [[1, 2], [3]]],
    ['msg.timestamp', {}, [0, 100].map((second) => ({ payload: second, timestamp: PAST + second * 1000 })), [[0], [100]]],
    ['an id in the reading', { mode: 'field', idField: 'lot' }, each({ lot: 1, w: 1 }, { w: 2 }, { lot: '1', w: 3 }, { lot: 2, w: 4 }), [[1, 2, 3], [4]]],
    ['an id in the message', { mode: 'field' }, [{ payload: 1, id: 'x' }, { payload: 2, id: 'y' }], [[1], [2]]],
    ['a field to hold against the threshold', { mode: 'activity', thresholdField: 'on', valueFields: 'c' }, each({ on: false, c: 5 }, { on: true, c: 6 }), [[6]]],
    ['a route by its speed', { mode: 'activity', threshold: 1 }, each([0, 0, 0.001, 0.001].map((lat, at) => row(at, { lat, lon: 5 }))), [[[0.001, 5]]]],
    ['groups within an array', { groupBy: 'payload.bus', valueFields: 'w' }, each([{ bus: 1, w: 1 }, { bus: 2, w: 2 }, { bus: 1, w: 3 }]), [[1, 3], [2]]],
  ]) {
    it(`takes ${name}`, async () => {
      const found = await flushed(config, messages);
      assert.deepEqual([found.points, found.errors], [points, []]);
    });
  }

  for (const [name, config, payload, error] of [
    ['a long list of numbers', {}, new Array(50).fill(1), /ambiguous.*input/],
    ['a reading without its id', { mode: 'field', idField: 'lot' }, { w: 1 }, /idField names "lot"/],
    ['a missing value, when told to', { missing: 'error' }, null, /missing/],
    ['rows with nothing but times', {}, [row(0), row(1)], /no values/],
    ['no payload', {}, undefined, /no "payload"/],
    ['a doubtful date', {}, { time: '03/04/2020 10:00', w: 1 }, /ambiguous/],
  ]) {
    it(`refuses ${name}`, async () => assert.match((await run(config, each(payload))).errors[0], error));
  }

  it("reads a live sensor's doubtful date as today's", async () => {
    const now = Date.UTC(2024, 3, 3, 10);
    const { out } = await flushed({ timeZone: 'UTC' }, each({ time: '04/03/2024 10:00', w: 1 }), { now });
    assert.deepEqual(out[0].times, [now]);
  });

  it('does not stay with a guess once a second number turns up', async () => {
    const { errors } = await run({}, each({ volts: 230 }, { volts: 230, rpm: 5 }));
    assert.match(errors[0], /ambiguous.*valueFields/);
  });

  it('names the channels, so that a route stays one', async () => {
    const { out } = await flushed({}, each({ lon: 11, lat: 48 }));
    assert.deepEqual([out[0].payload, out[0].fields, out[0].times], [[[48, 11]], ['lat', 'lon'], [START]]);
  });

  it('loses only the faulty rows of an array, and says how many', async () => {
    const { points, errors } = await flushed({}, each([1, 'oops', 2, 1 / 0].map((w, at) => row(at, { w }))));
    assert.deepEqual(points, [[1, 2]]);
    assert.match(errors[0], /At index 1.*"oops".*2 of 4 rows/);
  });

  it('takes a long array in turns, ahead of the messages behind it', async () => {
    const rows = Array.from({ length: 20_000 }, (_, at) => row(at, { w: at }));
    const { points } = await flushed({}, each(rows, row(20_000, { w: 20_000 })));
    assert.deepEqual(points, [Array.from({ length: 20_001 }, (_, at) => at)]);
  });

  it('ends the last segment with its file', async () => {
    const rows = [row(0, { w: 1 }), row(1, { w: 2 })];
    const parts = rows.map((payload, index) => ({ topic: 't', payload, filename: 'log', parts: { index, count: 2 } }));
    const open = { topic: 'u', payload: rows[0], filename: 'log', parts: { index: 0 } };
    const { points } = await run({}, [{ payload: rows, filename: 'log' }, ...parts, open, { complete: true }]);
    assert.deepEqual(points, [[1, 2], [1, 2], [1]]);
  });

  it('takes a polled file for a live sensor', async () => {
    const polls = [1, 2].map((w) => ({ payload: { w }, filename: 'sensor', parts: { index: 0, count: 1 } }));
    assert.deepEqual((await flushed({}, polls)).points, [[1, 2]]);
  });
});
