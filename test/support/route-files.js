// Writers of the formats that routes come in. A fix is [latitude, longitude, epoch milliseconds].
const iso = (time) => new Date(time).toISOString();
const each = (fixes, write) => fixes.map(write).join('\n');

const gpxTrack = (fixes, name = 'a') =>
  `<trk><name>${name}</name><trkseg>${each(fixes, ([lat, lon, time]) => `<trkpt lat="${lat}" lon="${lon}">${time ? `<time>${iso(time)}</time>` : ''}</trkpt>`)}</trkseg></trk>`;
const gpx = (fixes) => `<?xml version="1.0"?>\n<gpx>${gpxTrack(fixes)}</gpx>`;

const tcx = (fixes) =>
  `<TrainingCenterDatabase><Activities><Activity>${each(
    fixes,
    ([lat, lon, time]) =>
      `<Lap><Track><Trackpoint><Time>${iso(time)}</Time><Position><LatitudeDegrees>${lat}</LatitudeDegrees>` +
      `<LongitudeDegrees>${lon}</LongitudeDegrees></Position></Trackpoint></Track></Lap>`,
  )}</Activity></Activities></TrainingCenterDatabase>`;

const kmlTrack = (fixes) =>
  `<kml><Placemark><gx:Track>${each(fixes, ([lat, lon, time]) => `<when>${iso(time)}</when><gx:coord>${lon} ${lat} 0</gx:coord>`)}</gx:Track></Placemark></kml>`;
const kmlLine = (fixes) =>
  `<kml><Placemark><LineString><coordinates>${each(fixes, ([lat, lon]) => `${lon},${lat},0`)}</coordinates></LineString></Placemark></kml>`;

function sentence(body) {
  const sum = [...body].reduce((all, character) => all ^ character.charCodeAt(0), 0);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`;
}

function nmeaPlace(lat, lon) {
  const written = (degrees, digits) =>
    String(Math.floor(Math.abs(degrees))).padStart(digits, '0') +
    ((Math.abs(degrees) % 1) * 60).toFixed(4).padStart(7, '0');
  return `${written(lat, 2)},${lat < 0 ? 'S' : 'N'},${written(lon, 3)},${lon < 0 ? 'W' : 'E'}`;
}

const clockOf = (time) => iso(time).slice(11, 22).replaceAll(':', '');
const dayOf = (time) => iso(time).slice(2, 10).split('-').reverse().join('');
const rmc = ([lat, lon, time]) =>
  sentence(`GNRMC,${clockOf(time)},A,${nmeaPlace(lat, lon)},0.0,0.0,${dayOf(time)},,,A`);
const gga = ([lat, lon, time]) => sentence(`GPGGA,${clockOf(time)},${nmeaPlace(lat, lon)},1,08,1.0,5.0,M,0.0,M,,`);

function polyline(fixes, scale = 1e5) {
  const whole = fixes.flatMap(([lat, lon]) => [Math.round(lat * scale), Math.round(lon * scale)]);
  const codes = whole.flatMap((number, at) => {
    const step = number - (whole[at - 2] ?? 0);
    const digits = [...(step < 0 ? -2 * step - 1 : 2 * step).toString(32)].reverse();
    return digits.map((digit, place) => 63 + parseInt(digit, 32) + (place < digits.length - 1 ? 32 : 0));
  });
  return String.fromCharCode(...codes);
}

module.exports = { gga, gpx, gpxTrack, kmlLine, kmlTrack, polyline, rmc, sentence, tcx };
