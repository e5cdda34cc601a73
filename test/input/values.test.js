const assert = require('node:assert/strict');
const vm = require('node:vm');
const { itReads, read } = require('../support/reading');

describe('reading values', () => {
  // prettier-ignore
  itReads([
    ['typed arrays', Int16Array.of(3, -4), [3, -4]],
    ['big integers', BigInt64Array.of(3n, 4n), [3, 4]],
    ['typed vectors', [Float32Array.of(1, 2), Float32Array.of(3, 4)], [[1, 2], [3, 4]]],
    ["another realm's arrays", vm.runInNewContext('[[1, 2], [3, 4]]'), [[1, 2], [3, 4]]],
    ["another realm's typed arrays", vm.runInNewContext('Float64Array.of(1, NaN, 2)'), [1, 2]],
    ['large values that are no times', [[1e9, 1], [1e9 + 1, 2]], [[1e9, 1], [1e9 + 1, 2]]],
    ['spelled numbers', ['+4', '.5', '2E-1', '−3', '１２', "1'200", '1\u00a0234'], [4, 0.5, 0.2, -3, 12, 1200, 1234]],
    ['thousands that a later value settles', ['4,100', '1,200.5'], [4100, 1200.5]],
    ['decimals that a later value settles', ['4,100', '0,125'], [4.1, 0.125]],
    ['points between thousands', ['4.100', '1.200,5'], [4100, 1200.5]],
    ['three decimals', ['4.100', '5.250'], [4.1, 5.25]],
    ['what decimal settles', ['4,100', '5.250'], [4.1, 5250], { decimal: ',' }],
    ['switches', ['ON', 'off', true, 'False'], [1, 0, 1, 0]],
    ['gaps', [7, undefined, NaN, 'N/A', '#DIV/0!', ' - ', 'NULL', 8], { points: [7, 8], dropped: 6 }],
    ['gaps to fill, but not at the ends', [null, 0, null, null, 3, null], { points: [0, 1, 2, 3], dropped: 2 }, { missing: 'interpolate' }],
    ['gaps to fill by time', [0, null, 8], [0, 2, 8], { missing: 'interpolate', times: [0, 1000, 4000] }],
    ['a gap across 180°', [{ lat: 0, lon: 179 }, { lat: 0 }, { lat: 0, lon: -177 }], [[0, 179], [0, -179], [0, -177]], { missing: 'interpolate' }],
    ['states', ['idle', '2', 'unknown', 'on', 'idle'], { points: ['idle', 2, 'on', 'idle'], states: ['idle', 2, 'on'] }, { metric: 'discrete' }],
    ['gaps between states', [1, null, 5], [1, 1, 5], { metric: 'discrete', missing: 'interpolate' }],
    ['states for a function', [['a', 1], ['b', 2]], [['a', 1], ['b', 2]], { metric: () => 0 }],
    ['a comma that could be either', ['4,100', '12'], /index 0.*ambiguous.*Set decimal/],
    ['a comma among both kinds of decimals', ['1.5', '2,5', '4,100'], /index 2.*ambiguous/],
    ['what contradicts decimal', ['2,5'], /decimal is "\."/, { decimal: '.' }],
    ['thousands that the csv node took for decimals', [4.1, '1.200,5'], /ambiguous.*csv node/],
    ['infinity', [1, -Infinity], /index 1: -Infinity is not a finite/],
    ['overflow', ['1e999'], /not a finite/],
    ['hexadecimal', ['0x10'], /"0x10" is not a number/],
    ['powers', ['10²'], /not a number/],
    ['a vector among numbers', [1, [2, 3]], /index 1.*dimension/],
    ['a number among vectors', [[2, 3], 1], /index 1.*dimension/],
    ['a hole after an empty point', Object.assign([[]], { length: 2 }), /empty/],
    ['empty points', [[], []], /empty/],
    ['a single reading', 21.5, /segment node/],
    ['a gap when told to', [[1, 2], [3, null]], /index 1.*missing/, { missing: 'error' }],
  ]);

  it('copies what it reads', () => {
    const payload = Float64Array.of(1, 2);
    const { values } = read(payload);
    payload.fill(0);
    assert.deepEqual([...values], [1, 2]);
  });
});
