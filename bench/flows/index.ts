// Measures the nodes in a real Node-RED: npm run bench:flows -- [--scale 0.1] [name...]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { giveBack, idle } from './memory';
import { queue } from './queue';
import { soak } from './soak';
import { mean, segment, threads } from './throughput';

const BENCHMARKS = new Map(Object.entries({ segment, mean, threads, idle, 'give-back': giveBack, queue, soak }));

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { scale: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  const chosen = (positionals.length > 0 ? positionals : [...BENCHMARKS.keys()]).map((name) => {
    const benchmark = BENCHMARKS.get(name);
    if (!benchmark) throw new Error(`There is no "${name}". Choose from: ${[...BENCHMARKS.keys()].join(', ')}.`);
    return benchmark;
  });
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const benchmark of chosen) await benchmark(Number(values.scale));
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
