const assert = require('node:assert/strict');
const { formatCenters, formatSimplification, formatTemplate, timesOfSimplification } = require('#src/output/format');

const usual = (mean) => ({ mean, spread: 0 });

function templateOf(points, samples, { seconds, metric = 'euclidean', ...rest } = {}) {
  const phases = samples.map((count, at) => ({ samples: usual(count), seconds: seconds ? usual(seconds[at]) : null }));
  return { points, phases, options: { metric }, ...rest };
}

const xy = (chart) => chart.map(({ x, y }) => `${x}:${y}`).join(' ');

describe('output formats', () => {
  const cycle = templateOf([2000, 100], [4, 6], { seconds: [120, 180] });
  const route = templateOf([[53, -3], [54, -2]], [1, 1], { metric: 'haversine' }); // prettier-ignore

  it('gives points that share nothing with the template', () => {
    const points = formatTemplate(route, 'points');
    assert.deepEqual(points, route.points);
    assert.notEqual(points[0], route.points[0]);
  });

  it('draws each phase at its level for its usual duration', () => {
    assert.equal(xy(formatTemplate(cycle, 'chart')), '0:2000 120:2000 120:100 300:100');
  });

  it('counts samples when there were no times, and draws a single sample once', () => {
    assert.equal(xy(formatTemplate(templateOf([5, 7], [3, 1]), 'chart')), '0:5 3:5 3.5:7');
  });

  it('names a series for each channel and centre', () => {
    const series = formatCenters([{ ...route, id: 4 }], 'chart').map((point) => point.series);
    assert.deepEqual([...new Set(series)], ['cluster 4 latitude', 'cluster 4 longitude']);
  });

  it('gives worldmap a named line for each centre', () => {
    assert.deepEqual(formatTemplate(route, 'map', 'bus'), { name: 'bus', line: route.points });
    const names = formatCenters([route, route], 'map').map(({ name }) => name);
    assert.deepEqual(names, ['route cluster 0', 'route cluster 1']);
  });

  it('refuses to map what is no route', () => {
    assert.throws(() => formatTemplate(cycle, 'map'), /needs \[latitude, longitude\].*\[2000\]/);
  });

  it('gives a row for each phase', () => {
    assert.deepEqual(formatTemplate(cycle, 'rows', 'washer'), [
      { topic: 'washer', phase: 1, startSeconds: 0, seconds: 120, samples: 4, value: 2000 },
      { topic: 'washer', phase: 2, startSeconds: 120, seconds: 180, samples: 6, value: 100 },
    ]);
  });

  it('gives InfluxDB fields and tags, with a tag for all that tells points of the same time apart', () => {
    assert.deepEqual(formatCenters([cycle], 'influx', '=1'), [
      [{ startSeconds: 0, seconds: 120, samples: 4, value: 2000 }, { topic: '=1', cluster: '0', phase: '1' }],
      [{ startSeconds: 120, seconds: 180, samples: 6, value: 100 }, { topic: '=1', cluster: '0', phase: '2' }],
    ]); // prettier-ignore
    const input = { values: Float64Array.of(1), dimension: 1, times: Float64Array.of(1000) };
    const [[fields]] = formatSimplification({ points: [1], ranges: [[0, 0]] }, input, 'influx');
    assert.deepEqual(fields, { seconds: 0, samples: 1, value: 1, time: new Date(1000) });
  });

  it('lets no topic, state or field name reach a spreadsheet as a formula', () => {
    const states = templateOf(['@SUM(A1)', -2], [1, 1], { fields: ['+cmd'] });
    const rows = formatTemplate(states, 'rows', '=1+1');
    assert.deepEqual([rows[0].topic, rows[0]["'+cmd"], rows[1]["'+cmd"]], ["'=1+1", "'@SUM(A1)", -2]);
    assert.equal(formatTemplate(cycle, 'rows', -5)[0].topic, '-5');
  });

  it('keeps a field whose name is taken by a column', () => {
    const [row] = formatTemplate({ ...cycle, fields: ['phase'] }, 'rows');
    assert.deepEqual([row.phase, row.value_phase], [1, 2000]);
  });

  it('puts a simplification at the times of its input', () => {
    const input = { values: Float64Array.of(1, 1, 9), dimension: 1, times: Float64Array.of(1000, 3000, 4000) };
    const simple = { points: [1, 9], ranges: [[0, 1], [2, 2]] }; // prettier-ignore
    assert.equal(xy(formatSimplification(simple, input, 'chart')), '1000:1 3000:1 4000:9');
    const [row] = formatSimplification(simple, input, 'rows');
    assert.deepEqual(row, { phase: 1, time: 1000, seconds: 2, samples: 2, value: 1 });
    assert.deepEqual(timesOfSimplification(simple, input), [1000, 4000]);
  });
});
