const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkProperty } = require('../support/check');
const { read } = require('../support/reading');
const { gga, gpx, kmlLine, kmlTrack, polyline, rmc, tcx } = require('../support/route-files');

const T = Date.UTC(2025, 5, 14);
const iso = (time) => new Date(time).toISOString();
const table = (rows, write, header) => [header, ...rows.map(write)].join('\r\n');

/** Rows of `cells` and then a time, a whole number of seconds after the one before. */
const timedRows = (...cells) =>
  fc.array(fc.tuple(...cells, fc.integer({ min: 1, max: 30_000 })), { minLength: 2, maxLength: 20 }).map((rows) => {
    let time = T;
    return rows.map((row) => [...row.slice(0, -1), (time += 1000 * row.at(-1))]);
  });
const decimal = (limit, scale) => fc.integer({ min: -limit * scale, max: limit * scale }).map((whole) => whole / scale);

const routes = timedRows(decimal(89, 1e5), decimal(179, 1e5)).filter((fixes) =>
  fixes.every(([lat, lon]) => lat || lon),
);
const logs = timedRows(decimal(5000, 100));

// [name, writer, whether it has times, settings]
// prettier-ignore
const ROUTE_FORMATS = [
  ['GPX', gpx, true],
  ['TCX', tcx, true],
  ['a KML track', kmlTrack, true],
  ['a KML line', kmlLine, false],
  ['NMEA', (fixes) => fixes.flatMap((fix) => [gga(fix), rmc(fix)]).join('\r\n'), true],
  ['a polyline', polyline, false, { encoding: 'polyline' }],
  ['a polyline with six decimals', (fixes) => polyline(fixes, 1e6), false, { encoding: 'polyline6' }],
  ['GeoJSON', (fixes) => JSON.stringify({ type: 'LineString', coordinates: fixes.map(([lat, lon]) => [lon, lat]) }), false],
  ['a table of fixes', (fixes) => table(fixes, ([lat, lon, time]) => `van,${lon},${lat},${time}`, 'vehicle,lng,lat,ts'), true],
];

const german = (value) => value.toLocaleString('de-DE', { minimumFractionDigits: 2 });
// prettier-ignore
const LOG_FORMATS = [
  ['CSV', (rows) => table(rows, ([value, time]) => `${iso(time)},${value}`, 'Plug 1\ntime,watts'), true],
  ['a German table', (rows) => table(rows, ([value, time]) => `${iso(time).slice(0, 10).split('-').reverse().join('.')};${iso(time).slice(11, 19)};${german(value)}`, 'Datum;Uhrzeit;Leistung'), true],
  ['values with units', (rows) => table(rows, ([value, time], at) => `${iso(time)}\t${at % 2 ? `${(value / 1000).toFixed(5)} kW` : `${value} W`}`, 'Time\tLoad'), true],
  ['JSON lines', (rows) => table(rows, ([power, ts]) => JSON.stringify({ ts, power, voltage: 230, rssi: -60 }), ''), true],
  ['SenML', (rows) => JSON.stringify(rows.map(([v, time], at) => ({ ...(at === 0 && { bn: 'plug', bt: T / 1000 }), t: (time - T) / 1000, v }))), true],
  ['line protocol', (rows) => table(rows, ([value, time]) => `plug,room=hall power=${value} ${time}000000`, '# DML'), true],
  ['Sparkplug', (rows) => JSON.stringify(rows.map(([value, timestamp]) => ({ metrics: [{ name: 'Level', value, timestamp }] }))), true],
];

describe('writing a random sequence and reading it back', () => {
  for (const [sequences, formats] of [[routes, ROUTE_FORMATS], [logs, LOG_FORMATS]] /* prettier-ignore */) {
    for (const [name, write, timed, settings] of formats) {
      it(`keeps ${name}, as text and as bytes`, () => {
        const property = fc.property(sequences, fc.constantFrom(undefined, 'utf8', 'utf16le'), (rows, encoding) => {
          const text = write(rows);
          const { values, times } = read(encoding ? Buffer.from(`\ufeff${text}`, encoding) : text, settings);
          const wanted = rows.flatMap((row) => row.slice(0, -1));
          assert.equal(values.length, wanted.length);
          wanted.forEach((value, at) =>
            assert.ok(Math.abs(values[at] - value) < 1e-6, `${values[at]} is not ${value}`),
          );
          assert.deepEqual(times, timed ? rows.map((row) => row.at(-1)) : undefined);
        });
        checkProperty(property, 40);
      });
    }
  }

  it('keeps a table with a day in each row', () => {
    const days = fc.constantFrom(24, 48, 96).chain((count) => {
      const day = fc.array(decimal(50, 100), { minLength: count, maxLength: count });
      return fc.array(day, { minLength: 1, maxLength: 3 });
    });
    const property = fc.property(days, (rows) => {
      const timeOf = (step) => T + (step * 86_400_000) / rows[0].length;
      const header = `Date,${rows[0].map((_, step) => iso(timeOf(step)).slice(11, 16))}`;
      const { points, times } = read(table(rows, (values, at) => `2025-06-${14 + at},${values}`, header));
      assert.deepEqual([points, times], [rows.flat(), rows.flat().map((_, step) => timeOf(step))]);
    });
    checkProperty(property, 20);
  });
});
