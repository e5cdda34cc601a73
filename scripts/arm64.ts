// Runs the library on arm64 under QEMU: first a seeded set of results, against this machine's, and then its tests.
// npx tsx scripts/arm64.ts ARM64_NODE [mocha's arguments]. docs/performance.md says where to get what it needs.
import { spawnSync, type SpawnSyncReturns, type StdioOptions } from 'node:child_process';
import { root } from './build/files';

const RESULTS = 'test/support/seeded-results.js';
/** Those that lean on the kernel. Under QEMU, a test takes over ten times as long. */
const LIBRARY_TESTS = ['distance', 'find', 'fit', 'kernel'];

const [armNode, ...mochaArguments] = process.argv.slice(2);
if (!armNode) throw new Error('Give the path of an arm64 node executable.');
const QEMU = ['qemu-aarch64', '-L', process.env.QEMU_LD_PREFIX ?? '/usr/aarch64-linux-gnu', armNode];

function run([command, ...args]: string[], stdio: StdioOptions): SpawnSyncReturns<string> {
  const ended = spawnSync(command, args, { cwd: root, encoding: 'utf8', stdio, maxBuffer: 2 ** 28 });
  if (ended.error) throw ended.error;
  return ended;
}

function resultsOf(node: string[]): { platform: string; results: Record<string, unknown> } {
  return JSON.parse(run([...node, RESULTS], ['ignore', 'pipe', 'inherit']).stdout);
}

const [here, there] = [[process.execPath], QEMU].map(resultsOf);
// JSON keeps every bit of a number.
const unlike = Object.keys(here.results).filter(
  (name) => JSON.stringify(here.results[name]) !== JSON.stringify(there.results[name]),
);
const total = Object.keys(here.results).length;
console.log(
  `${total - unlike.length} of ${total} results have the same bits on ${here.platform} and ${there.platform}.`,
);
for (const name of unlike) console.log(`Unlike: ${name}`);

// A child process would have to be started through QEMU too.
const usual = [
  ...LIBRARY_TESTS.map((folder) => `test/${folder}/*.test.js`),
  '--invert',
  '--grep',
  'without WebAssembly',
];
const mocha = ['node_modules/mocha/bin/mocha.js', '--no-config', '--timeout', '600000', '--reporter', 'dot'];
const { status } = run([...QEMU, ...mocha, ...(mochaArguments.length > 0 ? mochaArguments : usual)], 'inherit');
// Node's trigonometry differs in the last bit, so a result that is unlike is for the reader to judge.
process.exitCode = status ?? 1;
