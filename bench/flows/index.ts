// Measures the nodes in a real Node-RED: npm run bench:flows -- [--scale 0.1] [name...]
import { parseArgs } from 'node:util';
import { runChosen } from '../run';
import { giveBack, idle } from './memory';
import { queue } from './queue';
import { saving } from './saving';
import { soak } from './soak';
import { threads } from './threads';
import { watch } from './watch';
import { mean, segment } from './throughput';

const { values, positionals } = parseArgs({
  options: { scale: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const benchmarks = Object.entries({ watch, segment, mean, threads, idle, 'give-back': giveBack, queue, saving, soak });

runChosen(Object.fromEntries(benchmarks.map(([name, run]) => [name, () => run(Number(values.scale))])), positionals);
