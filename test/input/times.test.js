const assert = require('node:assert/strict');
const vm = require('node:vm');
const fc = require('fast-check');
const { DateTime } = require('luxon');
const { assertReadable } = require('#src/input/read');
const { checkProperty } = require('../support/check');
const { itReads, read } = require('../support/reading');

const T = Date.UTC(2025, 5, 14, 15, 4, 5);
const HOUR = 3_600_000;
const at = (...times) => times.map((time, value) => ({ time, value }));

describe('reading times', () => {
  // prettier-ignore
  const spellings = [
    '2025-06-14T15:04:05Z', '2025-06-14T17:04:05.000+02:00', '2025-06-14 15:04:05', '2025-06-14 10:04:05-05',
    '2025-06-14t15:04:05.000000z', '2025/06/14 15:04:05', '14/06/2025 15:04:05', '6/14/2025, 3:04:05\u202fPM',
    '14.06.2025, 15:04:05', '14.6.25 15:04:05', '6/14/25 3:04:05 pm', '14 Jun 2025 15:04:05', '14-JUN-25 15:04:05',
    'June 14th, 2025 at 3:04:05 PM', 'Sat, 14 Jun 2025 15:04:05 GMT', 'Sat, 14 Jun 2025 11:04:05 EDT',
    'Sat Jun 14 2025 17:04:05 GMT+0200 (Central European Summer Time)', 'Sat Jun 14 15:04:05 2025',
    '2025-06-14 15:04:05 +0000 UTC', '14/Jun/2025:15:04:05 +0000', '20250614T150405Z', '20250614_150405',
    20250614150405, T / 1000, T, T * 1e3, BigInt(T) * 1_000_000n, `${T / 1000}.0`, vm.runInNewContext(`new Date(${T})`),
  ];
  itReads(spellings.map((time) => [`the ${typeof time} ${time}`, at(time), { times: [T] }]));

  // prettier-ignore
  itReads([
    ['a day that a later one settles', at('12/06/2025', '13/06/2025'), { times: [Date.UTC(2025, 5, 12), Date.UTC(2025, 5, 13)] }],
    ['a format', at('03/04/2025 1000'), { times: [Date.UTC(2025, 2, 4, 10)] }, { timeFormat: 'MM/dd/yyyy HHmm' }],
    ['a format in a zone', at('14.06.2025 17h04'), { times: [T - 5000] }, { timeFormat: "dd.MM.yyyy HH'h'mm", timeZone: 'Europe/Paris' }],
    ['a format with an offset', at('2025-06-14 16:04:05 +01:00'), { times: [T] }, { timeFormat: 'yyyy-MM-dd HH:mm:ss ZZ', timeZone: 'Asia/Tokyo' }],
    ['a date and a clock in two fields', [{ Date: '2025-06-14', Time: '15:04:05', W: 1 }], { times: [T] }],
    ['a clock that passes midnight', at('23:00', '01:00'), { times: [23 * HOUR, 25 * HOUR] }],
    ['seconds from the start', at(0, 0.5), { times: [0, 500] }, { timeFormat: 'seconds' }],
    ["the unit in a field's name", [{ 'Time (s)': 2, v: 1 }], { times: [2000] }],
    ["a spreadsheet's days", at(45822.5), { times: [Date.UTC(2025, 5, 14, 12)] }, { timeFormat: 'excel' }],
    ['the hour that comes twice', at('2025-10-26 02:30', '2025-10-26 02:50', '2025-10-26 02:10'), { points: [0, 1, 2], times: [30, 50, 70].map((minute) => Date.UTC(2025, 9, 26, 0, minute)) }, { timeZone: 'Europe/Berlin' }],
    ['rows out of order', at(T, T + 2, T + 1, T + 2), [0, 2, 1, 3]],
    ['newest first, with a repeat', at(T + 1, T, T), [2, 1, 0]],
    ['a row without its time', at(T, '', T + 1), { points: [0, 2], dropped: 1 }],
    ['times beside the values', [1, null, 3], { points: [1, 3], times: [0, 20] }, { times: [0, 10, 20] }],
    ['times beside the values, out of order', [1, 2], { points: [2, 1], times: [T, T + 1] }, { times: [T + 1, T] }],
    ['epoch seconds beside the values', [1], { times: [T] }, { times: [T / 1000] }],
    ['epoch milliseconds beside the values, whatever the format', [1], { times: [T] }, { times: [T], timeFormat: 'seconds' }],
    ['milliseconds that grow as large as epoch seconds', [1, 2, 3], { times: [0, 1e9, 2e9] }, { times: [0, 1e9, 2e9] }],
    ['pairs of time and value', [[T, 5], [T + 1000, 6]], { points: [5, 6], times: [T, T + 1000] }],
    ['an object among pairs', [[T, 1], [{ toString: 0 }, 2]], /an object is not a time/],
    ['too few times', [1, 2], /2 points, but 1 times/, { times: [T] }],
    ['day or month first', at('05/06/2025'), /ambiguous.*timeFormat/],
    ['day or year first', at('25/06/14 10:00'), /ambiguous.*year first/],
    ['both orders', at('13/06/2025', '06/14/2025'), /index 1.*ambiguous/],
    ['a count of unknown unit', at(1, 2), /unit is unknown.*timeFormat/],
    ['a day that does not exist', at('2025-02-30 10:00'), /is not a time/],
    ['a zone abbreviation', at('2025-06-14 10:00 IST'), /is not a time/],
    ['a time that the clocks skip', at('2025-03-30 02:30'), /does not exist.*timeZone/, { timeZone: 'Europe/Berlin' }],
    ['a time in another format', at('2025-06-14'), /timeFormat "dd\/MM\/yyyy"/, { timeFormat: 'dd/MM/yyyy' }],
  ]);

  it('agrees with Luxon on local times', () => {
    const zones = fc.constantFrom('America/New_York', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'UTC-3');
    const property = fc.property(zones, fc.integer({ min: 1e9, max: 2e9 }), (timeZone, seconds) => {
      const local = DateTime.fromSeconds(seconds, { zone: timeZone });
      const [time] = read(at(local.toFormat('yyyy-MM-dd HH:mm:ss')), { timeZone }).times;
      assert.equal(time, Math.min(...local.getPossibleOffsets().map((each) => each.toMillis())));
    });
    checkProperty(property);
  });

  it('finds a zone or a format that cannot work before any reading', () => {
    assert.throws(() => assertReadable({ timeZone: 'Europe/Atlantis' }), { name: 'OptionError' });
    for (const timeFormat of ['YYYY-MM-DD', '%d.%m.%Y', 'dd/mm/yyyy', 'yyyy-MM-dd hh:mm', 'yyyy-MM-dd HH:MM', 'unix']) {
      assert.throws(() => assertReadable({ timeFormat }), { name: 'OptionError' }, timeFormat);
    }
    for (const timeFormat of ["yyyy-MM-dd'T'HH:mm:ss.SSSZZ", 'M/d/yy h:mm a', 'HH:mm:ss', 'seconds']) {
      assert.doesNotThrow(() => assertReadable({ timeFormat }), timeFormat);
    }
  });
});
