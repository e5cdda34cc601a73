const { itReads } = require('../support/reading');

const T = Date.UTC(2025, 5, 14);
const HOUR = 3_600_000;
const hours = (...counts) => ({ times: counts.map((count) => T + count * HOUR) });
const lines = (...all) => all.join('\n');
const run = (count, from = 0) => Array.from({ length: count }, (_, at) => at + from);
const day = { points: run(24), ...hours(...run(24)) };
const inTokyo = { timeZone: 'Asia/Tokyo' };

describe('reading what meters and loggers export', () => {
  // prettier-ignore
  itReads([
    ['power among the rest', lines('Time,Voltage (V),Current (A),Active Power (kW),Apparent Power (kVA),Power Factor,Energy (kWh)', '2025-06-14,230,1,0.2,0.3,0.9,7'), { points: [0.2], unit: 'kW' }],
    ['a quantity beside the battery and a counter', [{ temperature: 4, battery: 90, rssi: -60, msgCount: 7, serialNumber: 5 }], [4]],
    ['a battery that is all there is', lines('time,battery', '2025-06-14,90'), [90]],
    ['a unit from a row of units', lines('Time;Power', ';kW', '2025-06-14;1,5'), { points: [1.5], unit: 'kW' }],
    ['a unit from a field', [{ value: 1.005, unit: 'kW' }, { value: 900, unit: 'W' }], { points: [1.005, 0.9], unit: 'kW' }],
    ['units of one quantity', ['950 W', '1.005kW', '0', '5 mW'], { points: [950, 1005, 0, 0.005], unit: 'W' }],
    ['degrees of two scales', ['20 °C', '212°F'], [20, 100]],
    ['a column of values with units', lines('Power', '1,5 kW', '2,25 kW'), { points: [1.5, 2.25], unit: 'kW' }],
    ['a unit that we do not know', lines('3 lpm', '4 lpm'), { points: [3, 4], unit: 'lpm' }],
    ['thousands beside a decimal comma', ['1.250', '980,5'], [1250, 980.5]],
    ['the start of an interval', [{ end: '2025-06-14 02:00', begin: '2025-06-14 01:00', kWh: 1 }], hours(1)],
    ['an interval in epochs', [{ start: T, end: T + HOUR, mean: 1 }], { points: [1], ...hours(0) }],
    ['an interval in one cell', lines('Period;kWh', '14.06.2025 01:00 - 14.06.2025 02:00;1'), hours(1)],
    ['clocks of an interval in one cell', lines('Date,Time,kWh', '2025-06-14,01:00-01:30,1', '2025-06-14,02:00 - 02:30,1'), hours(1, 2)],
    ['two dates and two clocks', lines('End Date,End Time,Start Date,Start Time,kWh', '2025-06-15,00:00,2025-06-14,23:00,1'), hours(23)],
    ['German columns', lines('Datum;Von;Bis;Verbrauch', '14.06.2025;01:00;01:15;0,5'), hours(1)],
    ['a date that a spreadsheet gave a clock', lines('Date,Time,W', '2025-06-14 00:00:00,01:00,1'), hours(1)],
    ['a date that is a number', [{ date: 20250614, time: '01:00', W: 1 }], hours(1)],
    ['a format for the date alone', lines('Date,Time,W', '06/14/2025,01:00,1'), hours(1), { timeFormat: 'MM/dd/yyyy' }],
    ['UTC in a name', [{ timestamp_utc: '2025-06-14 01:00', W: 1 }], hours(1), inTokyo],
    ['UTC beside the local time', lines('Local time,Time UTC,W', '2025-06-14 03:00,2025-06-14 01:00,1'), hours(1), inTokyo],
    ['UTC over a clock', lines('Date,Time (GMT),W', '2025-06-14,01:00,1'), hours(1), inTokyo],
    ['an offset in a name', lines('"Date Time, GMT+02:00",W', '2025-06-14 03:00,1'), hours(1), inTokyo],
    ['an uptime by its name', [{ uptime_ms: 1.5e9, W: 1 }], { times: [1.5e9] }],
    ['an uptime by timeFormat', [{ uptime: 1.5e9, level: 1 }], { times: [1.5e9] }, { timeFormat: 'milliseconds' }],
    ['an uptime beside the values', [1], { times: [1.5e9] }, { times: [1.5e9], timeFormat: 'milliseconds' }],
    ['numbers years apart', [[1.5e9 + 1, 1], [1.6e9 + 1, 2]], { dimension: 2, times: undefined }],
    ['such numbers called x', [{ x: 1.5e9 + 1, y: 1 }, { x: 1.6e9 + 1, y: 2 }], { dimension: 2 }],
    ['days, newest first', lines('Day;0:00;8:00;16:00;Total', '15.06.2025;4;5;6;15', '14.06.2025;1;2;3;6'), { points: run(6, 1), ...hours(0, 8, 16, 24, 32, 40) }],
    ["a day by its intervals' ends", lines('Date,08:00,16:00,24:00', '2025-06-14,1,2,3'), hours(0, 8, 16)],
    ['a day by its intervals', lines('Meter,Date,00:00-08:00,08:00-16:00,16:00-00:00', '17,2025-06-14,1,2,3'), hours(0, 8, 16)],
    ['a day under a title and above its units', lines('Period,2025-06-14,2025-06-15,', 'Date,00:00,08:00,16:00', ',kWh,kWh,kWh', '2025-06-14,1,2,3'), hours(0, 8, 16)],
    ['a day by numbered hours', lines('Load', `Date,${run(24, 1)}`, `2025-06-14,${run(24)}`), day],
    ['a day by named hours', lines(`Date,${run(24, 1).map((hour) => `H${hour}`)}`, `2025-06-14,${run(24)}`), day],
    ['a day without a header', lines(`2025-06-14,${run(24)}`, `2025-06-15,${run(24)}`), { dimension: 1, ...hours(...run(48)) }],
    ['a day that lacks an hour', lines('Date,01:00,02:00,03:00', '2025-03-30,1,,3'), [1, 3], { timeZone: 'Europe/Berlin' }],
    ['wide rows', [{ ts: T, bins: run(2048) }], { dimension: 2048 }],
    ['a title above integers', lines('Spindle', '1,2,3', '4,5,6'), [[1, 2, 3], [4, 5, 6]]],
    ['a title above a header and integers', lines('Export', 'Kitchen plug', 'step,watts', '1,5', '2,6'), [5, 6]],
    ['a title above epochs and integers', lines('Export', `${T / 1000},5`, `${T / 1000 + 60},6`), [5, 6]],
    ['a title above counted pairs', lines('Logger 7', '10,20', '11,21', '12,25'), [[10, 20], [11, 21], [12, 25]]],
    ['a title above one line', lines('Samples', '1,2,3'), [1, 2, 3]],
    ['a table of facts above the header', lines('Meter;Kind;Start;End', '1;load;2025-06-14;2025-06-15', 'When;Level', '2025-06-14;5', '2025-06-15;6', '2025-06-16;6'), { fields: ['Level'] }],
    ['a consumption beside its cost', [{ 'Consumption (kWh)': 1, 'Estimated Cost (p)': 30 }], [1]],
    ['a column for each bin', lines(run(20).map((bin) => `bin${bin}`), run(20)), [run(20)]],
    ['a tracker that changes cells', [7, 8, 7, 8, 7].map((cell_id) => ({ cell_id, type: `t${cell_id}`, lat: 1, lon: 1 })), { dimension: 2 }],
    ['small times in pairs, by timeFormat', [[1, 5], [2, 6]], { points: [5, 6], times: [1000, 2000] }, { timeFormat: 'seconds' }],
    ['ids one after the other, over the same time', [['A', 0], ['A', 2], ['B', 1], ['B', 3]].map(([id, ts]) => ({ id, ts: T + ts, lat: 1, lon: 1 })), /"id"/],
    ['a round trip with named stops', ['depot', 'mill', 'quay', 'depot'].map((name, lat) => ({ name, lat, lon: 1 })), { dimension: 2 }],
    ['a temperature and a humidity', [{ temperature: 4, humidity: 50, battery: 90 }], /ambiguous.*"temperature", "humidity"\./],
    ['the powers of two channels', [{ power_1: 4, power_2: 5 }], /ambiguous/],
    ['a link quality alone', [{ linkquality: 90, action: 'single' }], /No field holds a measurement.*valueFields/],
    ['units of two quantities', ['1 kW', '230 V'], /index 1.*unit V.*unit kW/],
    ['a unit on some values', [950, '1.2 kW'], /index 1.*unit kW.*no unit/],
    ['two devices', [{ imei: 1, lat: 1, lon: 1 }, { imei: 2, lat: 2, lon: 2 }], /"1" and "2".*"imei"/],
    ['ids that take turns', [7, 8, 7, 8].map((id) => ({ id, lat: id, lon: 1 })), /"id"/],
    ['two metrics', lines('time,name,value', '2025-06-14,power,1', '2025-06-14,voltage,2'), /"power" and "voltage"/],
    ['the days of two meters', lines('Meter ID,Date,00:00,08:00,16:00', '1,2025-06-14,1,2,3', '2,2025-06-14,1,2,3'), /Meter ID/],
  ]);
});
