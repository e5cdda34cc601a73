import { Random } from '#src/base/random';
import { learn, match } from '#src/index';
import { Follower } from '#src/template/following/follower';
import { fastest, table } from './measure';

interface Timed {
  points: number[];
  times: number[];
}

/** Watts, and the share of the cycle at which each phase ends. */
const WASH = [
  [60, 0.06],
  [1950, 0.24],
  [130, 0.6],
  [380, 0.65],
  [90, 0.9],
  [560, Infinity],
];

/** Washes of two programmes, with a reading every `step` seconds. One in ten has a dead heater. */
function washes(count: number, length: number, step: number): Timed[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, index) => {
    const [bend, heater] = [0.9 + random.next() / 5, index % 10 === 9 ? 110 : Infinity];
    const readings = Math.round(length * (index % 3 === 0 ? 0.6 : 1.2) * (0.97 + 0.06 * random.next()));
    const points = Array.from({ length: readings }, (_, at) => {
      const [watts] = WASH.find(([, end]) => (at / readings) ** bend < end) ?? [0];
      return (watts > 1000 ? Math.min(watts, heater) : watts) + 80 * random.next();
    });
    return { points, times: points.map((_, at) => Date.UTC(2026, 0, 1) + 1000 * step * at) };
  });
}

export function learning(): void {
  const row = table('Learning from cycles of 1,000 readings', 'Cycles', 'ms', 'ms a cycle');
  for (const count of [12, 50, 200, 800]) {
    const cycles = washes(count, 1000, 6);
    const milliseconds = fastest(() => learn(cycles), 2);
    row(count, milliseconds, milliseconds / count);
  }

  const cycles = washes(50, 1000, 6);
  const templates = learn(cycles);
  const [, live] = washes(2, 6000, 1);
  const microsecondsFollowing = (every: number): number => {
    const milliseconds = fastest(() => {
      const follower = new Follower(templates, { sensitivity: 1 });
      live.points.forEach((watts, at) => {
        follower.add([watts], live.times[at]);
        if (at % every === 0) follower.current();
      });
    });
    return (1000 * milliseconds) / live.points.length;
  };
  const judging = table(`Judging by ${templates.length} templates`, 'Work', 'µs');
  judging('match, a sound cycle', 1000 * fastest(() => match(cycles[1], templates)));
  judging('match, a faulty cycle', 1000 * fastest(() => match(cycles[9], templates)));
  judging('following, a reading', microsecondsFollowing(live.points.length));
  judging('following, a reading and its answer', microsecondsFollowing(1));
}
