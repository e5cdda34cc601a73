// Slow, obvious versions of what the package computes. They share no code with it.
const channels = (point) => [point].flat();
const gaps = (a, b) => channels(a).map((value, channel) => Math.abs(value - channels(b)[channel]));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const radians = (degrees) => (degrees * Math.PI) / 180;

const metrics = {
  euclidean: (a, b) => Math.hypot(...gaps(a, b)),
  manhattan: (a, b) => sum(gaps(a, b)),
  chebyshev: (a, b) => Math.max(...gaps(a, b)),
  discrete: (a, b) => (JSON.stringify(a) === JSON.stringify(b) ? 0 : 1),
  haversine([latA, lonA], [latB, lonB]) {
    const hav = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
    const h = hav(latA - latB) + Math.cos(radians(latA)) * Math.cos(radians(latB)) * hav(lonA - lonB);
    return 2 * 6371008.8 * Math.asin(Math.min(1, Math.sqrt(h)));
  },
};

const metricOf = ({ metric = 'euclidean' }) => metrics[metric] ?? metric;

function naiveDtw(a, b, options = {}) {
  const { power = 2, band = Infinity } = options;
  if (a.length > b.length) return naiveDtw(b, a, options);
  const table = Array.from({ length: a.length + 1 }, () => Array(b.length + 1).fill(Infinity));
  table[0][0] = 0;
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      if (j < i - band || j > i + (b.length - a.length) + band) continue;
      const before = Math.min(table[i][j], table[i][j + 1], table[i + 1][j]);
      table[i + 1][j + 1] = metricOf(options)(a[i], b[j]) ** power + before;
    }
  }
  return table[a.length][b.length] ** (1 / power);
}

/** The cost of a set of centres: each sequence pays for its nearest. */
function naiveCost(centers, sequences, options = {}) {
  const { power = 2, costPower = power, weights } = options;
  const nearest = (sequence) => Math.min(...centers.map((center) => naiveDtw(center, sequence, options)));
  return sum(sequences.map((sequence, index) => (weights?.[index] ?? 1) * nearest(sequence) ** costPower));
}

/** Every way to pick one item from each list. */
function product(lists) {
  return lists.reduce((picks, list) => picks.flatMap((pick) => list.map((item) => [...pick, item])), [[]]);
}

/** Every sequence of up to `maxLength` of the given vertices. */
function sequencesOver(vertices, maxLength) {
  return Array.from({ length: maxLength }, (_, index) => product(Array(index + 1).fill(vertices))).flat();
}

function warpings(rows, columns) {
  if (rows < 1 || columns < 1) return [];
  if (rows === 1 && columns === 1) return [[[0, 0]]];
  const before = [...warpings(rows - 1, columns), ...warpings(rows, columns - 1), ...warpings(rows - 1, columns - 1)];
  return before.map((path) => [...path, [rows - 1, columns - 1]]);
}

function squaredError(section) {
  // Relative to its first point, so that large offsets do not cancel.
  const origin = section[0].point;
  const weight = sum(section.map((entry) => entry.weight));
  const errors = origin.map((start, channel) => {
    const average = sum(section.map((entry) => entry.weight * (entry.point[channel] - start))) / weight;
    return sum(section.map((entry) => entry.weight * (entry.point[channel] - start - average) ** 2));
  });
  return sum(errors);
}

/** The least cost of any mean for p = q = 2, from all warpings. Only for a few sequences of a few points. */
function optimalMeanCost(sequences, { maxLength, weights }) {
  let least = Infinity;
  for (let length = 1; length <= maxLength; length++) {
    for (const paths of product(sequences.map((sequence) => warpings(length, sequence.length)))) {
      const sections = Array.from({ length }, () => []);
      paths.forEach((path, index) => {
        const weight = weights?.[index] ?? 1;
        for (const [vertex, at] of path) sections[vertex].push({ point: channels(sequences[index][at]), weight });
      });
      least = Math.min(least, sum(sections.map(squaredError)));
    }
  }
  return least;
}

const distinctPoints = (sequences) => [
  ...new Map(sequences.flat().map((point) => [JSON.stringify(point), point])).values(),
];

/** The least cost of a single centre among `candidates`. */
function leastCost(candidates, sequences, options) {
  return candidates.reduce((least, center) => Math.min(least, naiveCost([center], sequences, options)), Infinity);
}

module.exports = {
  distinctPoints,
  leastCost,
  metricOf,
  naiveCost,
  naiveDtw,
  optimalMeanCost,
  product,
  sequencesOver,
  sum,
};
