// Trips along roads that are given as corners, in kilometres or any other unit east and north of an origin.
const seedrandom = require('seedrandom');

const METRES_A_DEGREE = 111195;

/** `unit` is the metres in one unit of a road; `sway` is how far a trip drifts to the side, and `noise` each fix. */
const VEHICLES = {
  walker: { unit: 250, speed: 1.4, every: 5, noise: 6, sway: 4, stops: 2 },
  cyclist: { unit: 1000, speed: 5, every: 10, noise: 5, sway: 3, stops: 4 },
  bus: { unit: 1500, speed: 7, every: 20, noise: 6, sway: 2, stops: 12 },
  lorry: { unit: 25_000, speed: 22, every: 120, noise: 8, sway: 5, stops: 1 },
  ship: { unit: 8000, speed: 8, every: 60, noise: 5, sway: 250, stops: 0 },
  plane: { unit: 250_000, speed: 230, every: 60, noise: 30, sway: 8000, stops: 0 },
};

// prettier-ignore
const ROADS = {
  winding: [[0, 0], [1, 0.2], [1.2, 1.3], [2.6, 1.5], [2.8, 0.6], [4, 0.8], [4.2, 2.4], [5, 2.6]],
  /** Shares the first half of `winding`. */
  fork: [[0, 0], [1, 0.2], [1.2, 1.3], [2.6, 1.5], [2.5, 3], [1.5, 4], [1.6, 5]],
  ring: [[0, 0], [2, 0], [2.4, 1], [2, 2], [0, 2], [0, 0]],
  eight: [[0, 0], [1, -1], [3, 1], [4, 0], [3, -1], [1, 1], [0, 0]],
  outAndBack: [[0, 0], [1.5, 0.3], [2, 1.5], [3.5, 1.6], [2, 1.5], [1.5, 0.3], [0, 0]],
};

const wrapped = (lon) => ((lon + 540) % 360) - 180;

function placeOf([east, north], [lat, lon]) {
  const latitude = lat + north / METRES_A_DEGREE;
  return { lat: latitude, lon: wrapped(lon + east / METRES_A_DEGREE / Math.cos((latitude * Math.PI) / 180)) };
}

function metresBetween(a, b) {
  const east = wrapped(a.lon - b.lon) * Math.cos(((a.lat + b.lat) * Math.PI) / 360);
  return METRES_A_DEGREE * Math.hypot(east, a.lat - b.lat);
}

const lengthOf = (line) => line.slice(1).reduce((metres, fix, i) => metres + metresBetween(line[i], fix), 0);

class Simulation {
  constructor(vehicle, road, { origin = [52, 5], seed = 1, ...changes } = {}) {
    Object.assign(this, VEHICLES[vehicle], changes, { origin, random: seedrandom(`${seed}`) });
    this.corners = (ROADS[road] ?? road).map((corner) => corner.map((value) => value * this.unit));
    this.legs = this.corners.slice(1).map(([x, y], i) => Math.hypot(x - this.corners[i][0], y - this.corners[i][1]));
    this.metres = this.legs.reduce((a, b) => a + b);
  }

  normal() {
    return Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
  }

  /** Metres east and north, at a share of the way. */
  at(share) {
    let [leg, left] = [0, share * this.metres];
    while (leg < this.legs.length - 1 && left > this.legs[leg]) left -= this.legs[leg++];
    return this.corners[leg].map((from, axis) => from + ((this.corners[leg + 1][axis] - from) * left) / this.legs[leg]);
  }

  /**
   * Fixes with `share`, how far along they truly are. `detour` swings the trip [east, north] metres aside around a share
   * of the way, and `rest` makes it stand there for some seconds.
   */
  trip({ from = 0, to = 1, detour, rest, pace = Math.exp(0.1 * this.normal()), timed = true } = {}) {
    const waves = [0, 1].map(() => [this.sway * this.normal(), this.sway * this.normal() * 0.5]);
    const stops = Array.from({ length: this.stops }, () => ({ share: this.random(), seconds: 60 * this.random() }));
    if (rest) stops.push({ ...rest });
    const fixes = [];
    for (let share = from, seconds = 0; fixes.at(-1)?.share !== to; seconds += this.every) {
      const swing = detour
        ? Math.cos((Math.PI / 2) * Math.min(Math.abs(share - detour.share) / detour.reach, 1)) ** 2
        : 0;
      const point = this.at(share).map((metres, axis) => {
        const drift = waves[axis][0] * Math.sin(Math.PI * share) + waves[axis][1] * Math.sin(3 * Math.PI * share);
        return metres + drift + this.noise * this.normal() + swing * (detour?.by[axis] ?? 0);
      });
      fixes.push({
        ...placeOf(point, this.origin),
        ...(timed && { time: Date.UTC(2025, 5, 1) + 1000 * seconds }),
        share,
      });
      const stop = stops.find((each) => each.share >= from && each.share <= share && each.seconds > 0);
      // The second half of the road is the slower.
      const speed = (this.speed / pace) * (share < 0.5 ? 1.25 : 0.8) * (0.8 + 0.4 * this.random());
      if (stop) stop.seconds -= this.every;
      else share = Math.min(share + (speed * this.every) / this.metres, to);
    }
    return fixes.map(({ share, ...fix }) => Object.defineProperty(fix, 'share', { value: share }));
  }

  trips(count, options) {
    return Array.from({ length: count }, () => this.trip(options));
  }
}

function reversed(trip) {
  return trip.toReversed().map((fix) => ({ ...fix, time: trip[0].time + trip.at(-1).time - fix.time }));
}

/** With 0,0 for the first fix and some others, and with spikes of a tenth of a degree. */
function spoiled(trip, shift = 0) {
  return trip.map((fix, i) => {
    if (i % 23 === 0) return { ...fix, lat: 0, lon: 0 };
    return i % 23 === 5 + ((5 * shift) % 13) ? { ...fix, lat: fix.lat + 0.1 * (i % 2 ? 1 : -1) } : fix;
  });
}

module.exports = { VEHICLES, ROADS, Simulation, lengthOf, metresBetween, reversed, spoiled };
