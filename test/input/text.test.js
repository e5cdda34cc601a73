const assert = require('node:assert/strict');
const { toBatch } = require('#src/input/read');
const { itReads } = require('../support/reading');

const T = Date.UTC(2025, 5, 14);
const log = { points: [1.5, 2], times: [T, T + 60_000] };
const table = (head, mark, first = '1.5') => `${head}\n2025-06-14 00:00${mark}${first}\r\n2025-06-14 00:01${mark}2\r`;
const csv = table('Time,Power', ',');

describe('reading text', () => {
  // prettier-ignore
  itReads([
    ['spaces', ' 1 2.5  3', [1, 2.5, 3]],
    ['commas and spaces', '1, 2, 3,', [1, 2, 3]],
    ['spaces and decimal commas', '1,5 2,5', [1.5, 2.5]],
    ['tabs', '1,5\t2', [1.5, 2]],
    ['a column with some decimal commas', '1,5\n2\n3,5\n4,5', [1.5, 2, 3.5, 4.5]],
    ['a column under a name', 'Power\n1,5\n2,5', [1.5, 2.5]],
    ['lines of vectors', '1,2,3\n4,5,6', [[1, 2, 3], [4, 5, 6]]],
    ['lines of decimal pairs', '1.5,2\n3,4', [[1.5, 2], [3, 4]]],
    ['lines of pairs, when told so', '1,5\n2,5', [[1, 5], [2, 5]], { decimal: '.' }],
    ['lines of decimals, when told so', '1,5\n2,5', [1.5, 2.5], { decimal: ',' }],
    ['states', 'idle,wash,idle', ['idle', 'wash', 'idle'], { metric: 'discrete' }],
    ['JSON lines', '{"w": 1}\n{"w": 2}\n', [1, 2]],
    ["Python's JSON", '[1, NaN, 2]', [1, 2]],
    ['JSON that was encoded twice', '"[1,2]"', [1, 2]],
    ['whole numbers after epoch times', `${T},1\n${T + 1},2`, { points: [1, 2], times: [T, T + 1] }],
    ["InfluxDB's annotated table", `#group,false,false\n,_time,_value\n,${T},5`, { points: [5], times: [T] }],
    ['a table', csv, log],
    ['a table without a header', table('', ';', '1,5'), log],
    ['a table with quotes', table('"Time", "Power, total"', ', ', '"1,5"'), log],
    ['a table with titles and units', table('sep=;\nMeter 4\nExported;2025-07-01\n\nTime;Power\n;kW', ';'), log],
    ['UTF-16', Buffer.from(`\ufeff${csv}`, 'utf16le'), log],
    ['UTF-16, big-endian and unmarked', Buffer.from(csv, 'utf16le').swap16(), log],
    ['a legacy code page', Buffer.from(table('Time,°C', ','), 'latin1'), { ...log, fields: ['°C'] }],
    ['a C string', Buffer.from('1,2,3\0'), [1, 2, 3]],
    ['a Buffer that went through JSON', Buffer.from('[7]').toJSON(), [7]],
    ['one number or two on a line', '1,5\n2,5', /ambiguous.*decimal/],
    ['one number or two', '1,234', /ambiguous/],
    ['thousands or two columns', '1,234.5\n2,345.5', /ambiguous/],
    ['points that may mark thousands', 'a;w\nx;1.200\nx;1.250', /ambiguous.*decimal/],
    ['a word in the first row', table('Time,Power', ',', 'about 3'), /index 0.*"about 3"/],
    ['unquoted decimal commas', table('Time,Power', ',', '1,5'), /3 cells.*header has 2/],
    ['an open quote', 'a,b\n1,"2\n3,4', /Row 2.*quote/],
    ['cut-off JSON', '[1, 2', /not valid JSON/],
    ['binary data', Buffer.from([1, 2, 3]), /not text/],
    ['UTF-16 decoded as UTF-8', Buffer.from(csv, 'utf16le').toString(), /UTF-16/],
    ['a header alone', 'Time,Power\n', /empty/],
    ['blank text', ' \n', /empty/],
  ]);

  it('splits a batch', () => {
    assert.deepEqual(toBatch(Buffer.from('[[1], [2]]')), [[1], [2]]);
    assert.deepEqual(toBatch('1,2\n3,4\n'), ['1,2', '3,4']);
    assert.throws(() => toBatch(5), /A batch must be a list/);
  });
});
