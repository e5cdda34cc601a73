const assert = require('node:assert/strict');
const { toBatch } = require('#src/input/read');
const { itReads, read } = require('../support/reading');
const { gga, gpx, gpxTrack, kmlLine, polyline, rmc, sentence } = require('../support/route-files');

const T = Date.UTC(2025, 5, 14, 23, 59, 59);
const [a, b, far] = [[48.5, 11.25, T], [48.501, 11.251, T + 2000], [52.5, 13.25, T + 1000]]; // prettier-ignore
const route = { points: [a.slice(0, 2), b.slice(0, 2)], geographic: true };
const timed = { ...route, times: [a[2], b[2]] };
const untimed = ([lat, lon]) => [lat, lon];
const pin = ([lat, lon, time]) =>
  `<Placemark><TimeStamp><when>${new Date(time).toISOString()}</when></TimeStamp><Point><coordinates>${lon},${lat}</coordinates></Point></Placemark>`;

describe('reading routes', () => {
  // prettier-ignore
  itReads([
    ['GPX times without a zone, which are UTC', gpx([a, b]).replaceAll('Z<', '<'), timed, { timeZone: 'Asia/Tokyo' }],
    ['GPX with prefixes and comments', gpx([a, b]).replace(/<(\/?)(?=[a-z])/g, '<$1g:').replace('<g:trk>', '<!-- <trkpt lat="1" lon="1"/> --><g:trk>'), timed],
    ['GPX in UTF-16', Buffer.from(`\ufeff${gpx([a, b])}`, 'utf16le'), timed],
    ['GPX with a bare ampersand in a name', gpx([a, b]).replace('>a<', '>B&B &nbsp;<'), timed],
    ['a track beside its plan', `<gpx><rte><rtept lat="1" lon="1"/></rte>${gpxTrack([a, b])}</gpx>`, timed],
    ['tracks that go on from each other', `<gpx>${gpxTrack([b])}${gpxTrack([a])}</gpx>`, timed],
    ['a track with few times', gpx([a, untimed(b)]), { ...route, times: undefined }],
    ['void fixes', gpx([[0, 0, T - 1], a, b, far]).replace(/<\/trkpt><\/trkseg>/, '<fix>none</fix>$&'), { ...timed, dropped: 2 }],
    ['KML with spaces after its commas', kmlLine([a, b]).replaceAll(',', ', '), route],
    ['KML pins with times', `<kml>${pin(a)}${pin(b)}</kml>`, timed],
    ['NMEA that starts within a sentence, and passes midnight', ['M,,*63', gga(a), rmc(a), gga(b)].join('\r\n'), timed],
    ['NMEA with a damaged sentence', [rmc(a), rmc(far).replace('52', '53'), rmc(b)].join('\n'), timed, { missing: 'error' }],
    ["NMEA behind a logger's prefix", `1: ${rmc(a)}\n2: ${rmc(b)}`, timed],
    ["NMEA before a logger's suffix", `NMEA,${rmc(a)},1\nNMEA,${rmc(b)},2`, timed],
    ['NMEA without line ends', rmc(a) + rmc(b), timed],
    ['KML pins on a line', `<kml>${pin(a)}${pin(b)}<Placemark><LineString><coordinates>11,48 12,48</coordinates></LineString></Placemark></kml>`, timed],
    ['GLL, with the date from ZDA', ['GPZDA,235958.00,14,06,2025,00,00', 'GPGLL,4830.000,N,01115.000,E,235959.00,A'].map(sentence).join('\n'), { times: [T] }],
    ['a polyline with six decimals', polyline([a, b], 1e6), route, { encoding: 'polyline6' }],
    ['a polyline that starts like JSON', polyline([[0.00014, 1]]), [[0.00014, 1]], { encoding: 'polyline' }],
    ['whole ten-millionths of degrees', { locations: [{ latitudeE7: 485000000, longitudeE7: 112500000 }] }, [[48.5, 11.25]]],
    ['a fix that its tracker calls invalid', [{ lat: 1, lon: 1, valid: false }, { lat: 2, lon: 2, valid: true }], [[2, 2]]],
    ['a GeoJSON line beside a waypoint', { type: 'FeatureCollection', features: [{ type: 'Point', coordinates: [1, 1] }, { type: 'LineString', coordinates: [[0, 0], [11, 48]] }].map((geometry) => ({ type: 'Feature', geometry })) }, [[48, 11]]],
    ['two travellers in one file', `<gpx>${gpxTrack([a, b], 'van')}${gpxTrack([far], 'bus')}</gpx>`, /2 tracks.*"bus".*"van"/],
    ['waypoints alone', '<gpx><wpt lat="1" lon="1"/></gpx>', /no track/],
    ['other XML', '<?xml version="1.0"?><feed/>', /no GPX, TCX or KML.*"feed"/],
    ['XML that is cut off', gpx([a, b]).slice(0, -20), /not well-formed/],
    ['a declared entity for a number', '<!DOCTYPE gpx [<!ENTITY e "48">]><gpx><trk><trkpt lat="&e;" lon="1"/></trk></gpx>', /no positions/],
    ['NMEA without a fix', sentence('GPRMC,100000,V,,,,,,,140625,,,N'), /empty/],
    ['a polyline that is cut off', polyline([a]).slice(0, -1), /cut off/, { encoding: 'polyline' }],
    ['six decimals taken for five', polyline([a], 1e6), /polyline6/, { encoding: 'polyline' }],
  ]);

  it("makes a batch of a file's tracks", () => {
    const batch = toBatch(`<gpx>${gpxTrack([a, b])}${gpxTrack([far])}</gpx>`);
    assert.deepEqual(
      batch.map((track) => read(track).times),
      [timed.times, [far[2]]],
    );
  });
});
