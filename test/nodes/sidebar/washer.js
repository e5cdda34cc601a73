// A washer's past, as the sidebar's tests drop it or play it.
const { PROGRAMMES, repeated, report, schedule } = require('../../support/plugs');

const REST = 5400;
const UNHEATED = PROGRAMMES.cotton.map(([seconds, watts]) => [seconds, watts > 1000 ? 200 : watts]);

/** Its first twelve cycles are eight of cotton and four quick ones. The runs in `more` follow. */
function washer(...more) {
  const usual = repeated(12, 'cotton', 'cotton', 'quick');
  const plan = schedule([...usual, ...more].map((programme) => [programme, REST]));
  const { points, times } = report(plan, { every: 20 });
  const rows = points.map((watts, at) => ({ time: times[at], watts }));
  const endOfPast = plan.cycles[usual.length - 1].end + 500 * REST;
  let played = endOfPast;
  return {
    cycles: plan.cycles,
    past: rows.filter(({ time }) => time <= endOfPast),
    /** The readings that come after the past and those given before, as a Tasmota plug sends them. */
    until(end) {
      const next = rows.filter(({ time }) => time > played && time <= end);
      played = end;
      return next.map(({ time, watts }) => ({
        Time: new Date(time).toISOString(),
        ENERGY: { Power: watts, Voltage: 230 },
      }));
    },
  };
}

const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n');

/** Ten kilometres north on the given day, with a bend to the east. `off` metres make a detour halfway. */
function trip(day, off = 0) {
  return Array.from({ length: 101 }, (_, at) => ({
    time: Date.UTC(2025, 0, 6 + day, 8) + at * 10_000,
    lat: 60 + at * 0.0009,
    lon: 10 + Math.max(0, at - 70) * 0.001 + (Math.max(0, 1 - Math.abs(at - 40) / 10) * off) / 55_600,
  }));
}

function gpxOf(fixes) {
  const pointOf = ({ time, lat, lon }) =>
    `<trkpt lat="${lat}" lon="${lon}"><time>${new Date(time).toISOString()}</time></trkpt>`;
  return `<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>${fixes.map(pointOf).join('')}</trkseg></trk></gpx>`;
}

module.exports = { csvOf, gpxOf, trip, UNHEATED, washer };
