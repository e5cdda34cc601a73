const { itReads } = require('../support/reading');

const T = Date.UTC(2025, 5, 14);
const route = { points: [[48, 11]], geographic: true };
const line = { type: 'LineString', coordinates: [[11, 48, 520]] };
const timed = { points: [5, 6], times: [T, T + 1000] };

describe('reading fields', () => {
  // prettier-ignore
  itReads([
    ['names in any case', [{ ' TimeStamp': T, VALUE: 5, rssi: -60 }], { points: [5], times: [T] }],
    ['the only number beside identifiers', [{ id: 1, deviceId: 4, sensor_id: 2, room: 'hall', watts: 9 }], { fields: ['watts'] }],
    ['a nested number', [{ Time: '2025-06-14T00:00:00', ENERGY: { Power: 9 } }], { fields: ['ENERGY.Power'], times: [T] }],
    ['a number beside a switch', [{ state: 'ON', power: 9 }], [9]],
    ['a value that the first row lacks', [{ ts: T }, { ts: T + 1, watts: 9 }], { points: [9], dropped: 1 }],
    ["the csv node's row for a line of spaces", [{ ts: T, w: 1 }, { ts: 0 }], [1]],
    ['axes with a prefix', [{ accel_z: 3, accel_x: 1, accel_y: 2 }], [[1, 2, 3]]],
    ['a stroke', [{ x: 1, y: 2 }], [[1, 2]]],
    ['chart points at epoch times', [{ x: T, y: 5 }, { x: T + 1000, y: 6 }], timed],
    ['a vector in a field', [{ ts: T, value: [1, 2] }], [[1, 2]]],
    ['a temperature called t', [{ t: 21 }], [21]],
    ['a position', [{ Lng: 11, LAT: 48, speed: 3 }], route],
    ['a position chosen longitude first', [{ lon: 11, lat: 48 }], route, { valueFields: 'lon, lat' }],
    ['names that come beside the points', [[48, 11]], route, { fields: ['lat', 'lon'] }],
    ['chosen fields, loosely spelled', [{ '\ufeff"When"': T, 'Power (W)': 1, b: 2 }], { points: [[2, 1]], times: [T] }, { valueFields: 'B,power', timeField: 'when' }],
    ['chosen positions', [[1, 2, 3]], [[3, 1]], { valueFields: '2, col1' }],
    ['points, when the settings are for rows', [[1, 2]], [[1, 2]], { valueFields: 'a,b', timeField: 'at' }],
    ['a state field', [{ state: 'rinse', power: 3 }], ['rinse'], { metric: 'discrete' }],
    ['a GeoJSON feature', { type: 'Feature', geometry: line, properties: { coordTimes: ['2025-06-14T00:00:00Z'] } }, { ...route, times: [T] }],
    ['a collection of one line', { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: line }] }, route],
    ['a collection of points', { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: { type: 'Point', coordinates: [11, 48] }, properties: { time: T } }] }, { ...route, times: [T] }],
    ["worldmap's line", { name: 'bus', line: [[48, 11]] }, route],
    ['its own result', timed, timed],
    ['a list for each field', { time: [T, T + 1000], watts: [5, 6] }, timed],
    ['a wrapped list', { device: 'a', data: [5, 6] }, [5, 6]],
    ['a list of one series', [[{ entity_id: 'a', state: 'on', attributes: { volts: 3 } }]], [1]],
    ["InfluxDB's tables", { results: [{ series: [{ columns: ['time', 'w'], values: [[T, 5], [T + 1000, 6]] }] }] }, timed],
    ["Prometheus's ranges", { data: { result: [{ metric: {}, values: [[T / 1000, '5'], [T / 1000 + 1, '6']] }] } }, timed],
    ['rows under a header', [['time', 'w'], [T, 5], [T + 1000, 6]], timed],
    ['rows still in JSON', [Buffer.from('{"w": 5}'), '{"w": 6}'], [5, 6]],
    ['values keyed by date', { '2025-06-14T00:00:00Z': 5, '2025-06-14T00:00:01Z': 6 }, timed],
    ["Home Assistant's state beside its attributes", [{ state: '5', last_changed: T, attributes: { volts: 3 } }], [5]],
    ['a batch', [[[1, 2]], [[3, 4]]], /2 sequences/],
    ['a temperature or a time', [{ t: 21, h: 40 }], /ambiguous.*"t", "h"/],
    ['a number beside one with a unit', [{ flow: '1.2 l/min', level: 90 }], /ambiguous/],
    ['half a position', [{ lat: 48 }, { lat: 49 }], /"lat" is only half of a position/],
    ['two numbers', [{ volts: 1, amps: 2 }], /ambiguous.*"volts", "amps".*valueFields/],
    ['two sets of axes', [{ acc: { x: 1, y: 1, z: 1 }, gyro: { x: 1, y: 1, z: 1 } }], /ambiguous/],
    ['two dates', [{ made: '2025-06-14', sold: '2025-06-15', w: 1 }], /ambiguous.*timeField/],
    ['a misspelled field', [{ watts: 1 }], /valueFields names "wats".*"watts"/, { valueFields: 'wats' }],
    ['a misspelled time field', [{ watts: 1 }], /timeField names "at"/, { timeField: 'at' }],
    ['mixed series', [{ _field: 'w', _value: 1 }, { _field: 'v', _value: 230 }], /index 1.*"w" and "v"/],
    ['several series', [[{ state: 1 }], [{ state: 2 }]], /2 sequences/],
    ['rows split at the wrong separator', [{ 'time;w': '1;2' }], /separator/],
    ['rows from UTF-16 taken for UTF-8', [{ 'w\0': '1\0' }], /UTF-16/],
    ['rows with only words', [{ w: 'about 3' }], /"w" holds "about 3"/],
    ['uneven lists', { time: [T], w: [1, 2] }, /"w" has 2 entries/],
    ['an object with no rows', { power: 3 }, /segment node/],
  ]);
});
