import { availableParallelism, cpus } from 'node:os';

type Benchmarks = Readonly<Record<string, () => void | Promise<void>>>;

async function run(benchmarks: Benchmarks, names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
  if (unknown) throw new Error(`There is no "${unknown}". Choose from: ${Object.keys(benchmarks).join(', ')}.`);
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
  for (const name of names) await benchmarks[name]();
}

/** Runs the named benchmarks one after another, or the usual ones if none is named. */
export function runChosen(
  benchmarks: Benchmarks,
  names: readonly string[],
  usual: readonly string[] = Object.keys(benchmarks),
): void {
  run(benchmarks, names.length > 0 ? names : usual).catch((error: unknown) => {
    console.error(error);
    process.exit(1);
  });
}
