// Prints a result of each of the library's paths, to compare between machines. The input takes only arithmetic that
// every machine rounds alike.
const { Random } = require('#src/base/random');
const library = require('#src/index');

const random = new Random(1);
const zigzag = (place) => Math.abs((place % 2) - 1);

/** Cycles of two kinds in turn, with the value that `valueOf` makes of a level and a channel. */
function cycles(count, length, dimension, valueOf = (level) => level) {
  return Array.from({ length: count }, (_, index) => {
    const own = length + Math.floor((random.next() * length) / 4);
    return Array.from({ length: own }, (_, at) => {
      const levelOf = (channel) => zigzag(((2 + (index % 2) + channel) * at) / own) + random.next() / 20;
      const point = Array.from({ length: dimension }, (_, channel) => valueOf(levelOf(channel), channel));
      return dimension === 1 ? point[0] : point;
    });
  });
}

const routes = (degrees) => cycles(8, 90, 2, (level, channel) => 10 * channel + degrees * level);
const spaces = {
  'one channel': [cycles(18, 70, 1), {}],
  'power 1': [cycles(8, 40, 1), { power: 1 }],
  'power 1.5': [cycles(6, 20, 1), { power: 1.5 }],
  'z-scores': [cycles(8, 40, 1), { normalize: 'z' }],
  'six channels': [cycles(8, 50, 6), {}],
  manhattan: [cycles(8, 30, 3), { metric: 'manhattan' }],
  chebyshev: [cycles(8, 30, 2), { metric: 'chebyshev', power: 1 }],
  states: [cycles(8, 30, 1, (level) => `state ${Math.floor(3 * level)}`), { metric: 'discrete' }],
  'routes in a city': [routes(0.05), { metric: 'haversine' }],
  'routes across the globe': [routes(80), { metric: 'haversine' }],
};

const results = {};
for (const [space, [list, given]] of Object.entries(spaces)) {
  const [a, b] = list;
  const options = { ...given, maxLength: 6 };
  const mean = library.mean(list, options);
  const own = {
    dtw: [library.dtw(a, b, given), library.dtw(a, b, { ...given, band: 3 })],
    distances: library.distances(list, given),
    align: library.align(a, b, given),
    find: library.find(a, list.slice(1).flat(), given),
    simplify: library.simplify(a, options),
    mean,
    cluster: library.cluster(list, { ...options, clusters: 2 }),
    match: library.match(b, mean.template),
  };
  for (const [name, result] of Object.entries(own)) results[`${name}, ${space}`] = result;
}

const log = cycles(8, 60, 1, (level) => 100 + 2000 * level).flatMap((cycle) => [...cycle, ...Array(200).fill(0)]);
const segmentation = library.segment({ points: log, times: log.map((_, at) => Date.UTC(2024, 0) + 10_000 * at) });
const [first, ...others] = segmentation.sequences;
const templates = library.learn(others);
const begun = { points: first.points.slice(0, 30), times: first.times.slice(0, 30) };
Object.assign(results, { segment: segmentation, learn: templates, follow: library.follow(begun, templates) });

console.log(JSON.stringify({ platform: `${process.arch} (Node ${process.versions.node})`, results }));
