const assert = require('node:assert/strict');
const { reportOn } = require('#nodes/sidebar/server/report');
const { match, mean, simplify } = require('#src/index');
const { resolveOptions } = require('#src/options/option');
const { readingOptions } = require('#src/options/reading');
const { toSequence } = require('#src/input/read');

const read = (payload, metric) => toSequence(payload, { ...resolveOptions(readingOptions), metric });
const plotOf = (view, channel = 0) =>
  reportOn({ topics: () => [''], view: () => view }, { filter: '', channel }).drawing.plot;
const lineOf = (plot, role) => plot.lines.find((line) => line.role === role);

function meanView(payloads, options = {}) {
  const sequences = payloads.map((payload) => read(payload, options.metric));
  const { template } = mean(payloads, options);
  const latest = {
    sequences,
    labels: sequences.map(() => 0),
    count: payloads.length,
    templates: [template],
    proof: '',
  };
  return { kind: 'mean', waiting: [], waitingCount: 0, latest };
}

describe("the sidebar's report", () => {
  it('stays small however long and many the sequences are', () => {
    const long = read(Float64Array.from({ length: 200_000 }, (_, at) => Math.sin(at / 50)));
    const plot = plotOf({ kind: 'mean', waiting: Array(500).fill(long), waitingCount: 500 });
    assert.ok(JSON.stringify(plot).length < 40_000);
    assert.equal(plot.lines[0].x.at(-1), 199_999);
  });

  it('lists some of many topics, always the chosen one, and finds the others by a filter', () => {
    const topics = Array.from({ length: 5000 }, (_, at) => `Pump ${at}`);
    const inspector = { topics: () => topics, view: () => undefined };
    const report = reportOn(inspector, { topic: 'Pump 999', filter: '', channel: 0 });
    assert.deepEqual([report.topic, report.topics.length, report.topicCount], ['Pump 999', 201, 5000]);
    assert.deepEqual(reportOn(inspector, { filter: 'pump 4321', channel: 0 }).topics, ['Pump 4321']);
  });

  it('draws a template on its time axis, and on samples once a sequence has no times', () => {
    const rows = [0, 0, 8, 8].map((value, at) => ({ time: Date.UTC(2024, 0, 1, 0, at), value }));
    const view = meanView([rows, rows], { maxLength: 2 });
    assert.equal(plotOf(view).axis, 'seconds');
    assert.deepEqual(lineOf(plotOf(view), 'member').x, [0, 60, 120, 180]);
    const mixed = plotOf({ ...view, waiting: [read([1, 2])] });
    assert.equal(mixed.axis, 'samples');
    assert.deepEqual(lineOf(mixed, 'template').x, [-0.5, 1.5, 1.5, 3.5]);
  });

  it('draws the chosen channel, and the first if there is no such channel', () => {
    const view = meanView([
      [
        { x: 1, y: 7 },
        { x: 2, y: 9 },
      ],
    ]);
    assert.deepEqual(plotOf(view, 1).channels, ['x', 'y']);
    assert.deepEqual(lineOf(plotOf(view, 1), 'member').y, [7, 9]);
    assert.deepEqual(lineOf(plotOf(view, 2), 'member').y, [1, 2]);
  });

  it('puts the input on the scale of a normalized result', () => {
    const result = simplify([10, 10, 30, 30], { normalize: 'minmax', maxLength: 2 });
    const plot = plotOf({ kind: 'simplify', sequence: read([10, 10, 30, 30]), result, normalize: 'minmax' });
    assert.deepEqual(lineOf(plot, 'input').y, [0, 0, 1, 1]);
    assert.deepEqual(lineOf(plot, 'template').y, [0, 0, 1, 1]);
  });

  it('gives a state one height in every line', () => {
    const states = [
      ['idle', 'heat'],
      ['heat', 'idle', 'heat'],
    ];
    const plot = plotOf(meanView(states, { metric: 'discrete' }));
    const members = plot.lines.filter(({ role }) => role === 'member').map(({ y }) => y.map((at) => plot.states[at]));
    assert.deepEqual(members, states);
  });

  it('keeps a route across 180° in one piece', () => {
    const plot = plotOf(
      meanView([
        [
          { lat: 60, lon: 179.5 },
          { lat: 61, lon: -179.5 },
        ],
      ]),
    );
    assert.equal(plot.axis, 'route');
    assert.deepEqual(lineOf(plot, 'member').x, [179.5, 180.5]);
  });

  it('marks the points of the offending phase', () => {
    const cycle = (peak) => [0, peak, 2].flatMap((level) => Array(10).fill(level));
    const { template } = mean([8.9, 9, 9.1, 9, 9, 9].map(cycle), { maxLength: 3 });
    const view = { kind: 'distance', sequence: read(cycle(6)), template, match: match(cycle(6), [template]) };
    assert.deepEqual(plotOf(view).spans, [{ role: 'offending', from: 9.5, to: 19.5 }]);
  });

  it('draws readings against the threshold, without those that are missing', () => {
    const view = { kind: 'segment', times: [1, 2, 3, 4], levels: [0, 5, NaN, 5], threshold: 1, spans: [] };
    const plot = plotOf({ ...view, open: { start: 2, readings: 2 } });
    assert.deepEqual(lineOf(plot, 'input').x, [1, 2, 4]);
    assert.deepEqual(lineOf(plot, 'threshold').y, [1, 1]);
    assert.deepEqual(plot.spans, [{ role: 'stretch', from: 2, to: 4 }]);
  });
});
