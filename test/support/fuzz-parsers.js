// Damages sound files and messages, and reads them. It runs in a process of its own, which can be given a small heap.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkProperty } = require('./check');
const { payloads } = require('./payloads');
const { read } = require('./reading');
const { gga, gpx, kmlLine, kmlTrack, polyline, rmc, tcx } = require('./route-files');
const { readStream } = require('./stream');

const T = Date.UTC(2025, 5, 14);
const fixes = [0, 1, 2].map((step) => [48 + step / 1000, 11, T + step * 1000]);
const ENTITIES = Array.from({ length: 30 }, (_, at) => `<!ENTITY e${at + 1} "&e${at};&e${at};">`).join('');

const SOUND = [
  ...[gpx, tcx, kmlLine, kmlTrack, polyline].map((write) => write(fixes)),
  `<!DOCTYPE gpx [<!ENTITY e0 "ha">${ENTITIES}]>${gpx(fixes).slice(22).replace('>a<', '>&e30;<')}`,
  fixes.flatMap((fix) => [gga(fix), rmc(fix)]).join('\n'),
  '/ABC5 m\n0-0:1.0.0(250614120000S)\n1-0:1.7.0(01.250*kW)\n!A1B2',
  `plug,room=a power=1i,note="b" ${T}\nplug,room=a power=2 ${T}`,
  'Title\nDate;00:00;08:00;16:00\n14.06.2025;1,5 kW;2 kW;3 kW',
  'Date,Start,End,Power\n,,,kW\n2025-06-14,01:00,02:00,1\n2025-06-14,02:00,03:00,2',
  '# times in UTC\nYear,Month,Day,Hour,id,lat,N/S,lon,E/W\n2025,6,14,1,a,48,S,11,W\n2025,6,14,2,a,48,S,11,W',
  ...[
    [{ id: 'a', ts: T, latlng: '48.1,11.5', note: 'b' }, { id: 'b', ts: T, latlng: '48.2,11.5', note: 'c' }],
    [{ date: '2025-06-14', hour: 1, value: 1, unit: 'W', statusCode: { value: 0 } }, { dps: { 18: 1, 19: 2, 20: 2300 } }],
    [{ bn: 'a', bt: T / 1000, n: 'b', u: 'W', v: 1 }, { t: 1, v: 2 }],
    [{ timestamp: T, metrics: [{ name: 'a', alias: 1, value: 1 }] }, { metrics: [{ alias: 1, value: { low: 2, high: 0 } }] }],
    [{ entity_id: 'sensor.a', new_state: { state: '1', last_changed: T, attributes: { unit_of_measurement: 'W' } } }],
    [{ devEUI: 'a', fCnt: 1, data: 'AQ==', objectJSON: '{"a":1}', rxInfo: [{ location: { latitude: 1, longitude: 2 } }] }],
    [{ event: { nodeId: 1, args: { commandClass: 50, property: 'value', propertyKey: 66049, newValue: 1 } } }],
  ].map((value) => JSON.stringify(value)),
]; // prettier-ignore

const piece = fc.constantFrom(
  ...'<>/&;"\'\\,.-*$!()[]{}= \n09',
  '',
  'null',
  '1e999',
  '{}',
  '[]',
  '<![CDATA[',
  '__proto__',
);
const edit = fc.tuple(fc.nat(), fc.nat(12), piece, fc.constantFrom(1, 1, 1, 1, 1, 2, 3000));
const damaged = fc.tuple(fc.constantFrom(...SOUND), fc.array(edit, { maxLength: 3 })).map(([sound, edits]) =>
  edits.reduce((text, [place, length, inserted, times]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + inserted.repeat(times) + text.slice(at + length);
  }, sound),
);

/** A sound message in which one value is something else. */
const reshaped = fc
  .tuple(fc.constantFrom(...SOUND.filter((text) => text.startsWith('[{'))), fc.nat(20), payloads)
  .map(([text, place, other]) => {
    let count = 0;
    return JSON.parse(text, (_, value) => (count++ === place ? other : value));
  });

function assertSoundOrRefused(payload, encoding, wordsAreStates) {
  // Any other error than an InputError leaves this.
  const parts = typeof payload === 'string' ? payload.split('\n').slice(0, 20) : Array.isArray(payload) ? payload : [];
  readStream([payload, ...parts], { encoding, wordsAreStates });
  try {
    const { values, times = [] } = read(payload, { encoding });
    assert.ok(values.length > 0 && values.every(Number.isFinite) && times.every(Number.isFinite));
  } catch (error) {
    if (error.name !== 'InputError') throw error;
  }
}

const encodings = fc.constantFrom('polyline', ...Array(7).fill(undefined));
const property = fc.property(
  fc.oneof(damaged, damaged, reshaped, payloads),
  encodings,
  fc.boolean(),
  assertSoundOrRefused,
);
checkProperty(property, Number(process.argv[2]));
