// The order of the folders, from the top down. A file may import from its own folder and from the rows below it.
// Folders that share a row know nothing of each other.
export const ROWS = [
  [
    'nodes/engine',
    'nodes/watch',
    'nodes/segment',
    'nodes/distance',
    'nodes/simplify',
    'nodes/mean',
    'nodes/k-cluster',
    'nodes/find',
  ],
  ['nodes/sidebar'],
  ['nodes/sidebar/browser'],
  ['nodes/sidebar/server'],
  ['nodes/common/forms'],
  ['nodes/common/windows', 'nodes/common/readings'],
  ['nodes/common/messages'],
  ['nodes/common/lifecycle'],
  ['nodes/common/state'],
  ['nodes/common/views'],

  ['src'],
  ['src/engine/queue'],
  ['src/engine'],
  ['src/library'],

  ['src/stream/watch'],
  ['src/stream/watch/memory'],
  ['src/stream/find'],
  ['src/stream/segment'],
  ['src/stream/calibration'],
  ['src/stream/window'],
  ['src/stream'],
  ['src/output'],

  ['src/template/identity'],
  ['src/template/learning'],
  ['src/template/following'],
  ['src/template/judging'],
  ['src/template/routes/learning'],
  ['src/template/routes/judging'],
  ['src/template/routes/trips'],
  ['src/template/routes'],
  ['src/template/routes/geometry'],
  ['src/template/measuring'],
  ['src/template'],

  ['src/paper'],
  ['src/paper/k-median'],
  ['src/paper/mean'],
  ['src/paper/branching'],
  ['src/search/cluster'],
  ['src/search/mean'],
  ['src/proof'],
  ['src/fit'],
  ['src/find'],
  ['src/distance', 'src/simplify'],

  ['src/kernel'],
  ['src/kernel/simd', 'src/kernel/scalar'],
  ['src/kernel/contracts'],
  ['src/kernel/assembly'],
  ['src/kernel/assembly/draft', 'src/kernel/assembly/coarse'],
  ['src/kernel/assembly/exact'],

  ['src/input'],
  ['src/input/text'],
  ['src/input/fields'],
  ['src/input/devices'],
  ['src/input/routes'],
  ['src/input/time'],
  ['src/input/cells'],

  ['src/sequence'],
  ['src/options'],
  ['src/base'],
];

/** From outside these folders, only the folder's own index may be imported. */
export const DOORS = ['src/kernel'];

export const MOST_SOURCES = 14;
