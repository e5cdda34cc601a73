import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { absolute, exists, filesUnder, read, write } from './files';

/** What the build remembers between runs. It is not packed. */
export const CACHE = 'dist/.cache';

export interface Step {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** `intact` says that the last run's outputs are as it left them, so that a compiler may build on them. */
  run(intact: boolean): void;
}

interface Stamp {
  /** Null while the step has not succeeded. */
  inputsHash: string | null;
  outputs: readonly string[];
  outputsHash: string;
}

const TOOLING = ['package-lock.json', 'tsconfig.json', ...filesUnder('scripts/build')];

function hashOf(files: readonly string[]): string {
  const hash = createHash('sha256');
  for (const file of files.filter(exists)) hash.update(`\0${file}\0`).update(readFileSync(absolute(file)));
  return hash.digest('hex');
}

function runIfStale(step: Step): void {
  const stampFile = `${CACHE}/${step.name}.json`;
  const last = exists(stampFile) ? (JSON.parse(read(stampFile)) as Stamp) : undefined;
  const inputsHash = hashOf([...TOOLING, ...step.inputs]);
  const intact = last !== undefined && last.outputsHash === hashOf(last.outputs);
  if (intact && last.inputsHash === inputsHash) return;

  let succeeded = false;
  try {
    step.run(intact);
    succeeded = true;
  } finally {
    const { outputs } = step;
    const stamp: Stamp = { inputsHash: succeeded ? inputsHash : null, outputs, outputsHash: hashOf(outputs) };
    write(stampFile, JSON.stringify(stamp));
  }
}

/** Runs the steps whose inputs or outputs have changed, then removes from dist/ whatever no step makes. */
export function build(steps: readonly Step[]): void {
  steps.forEach(runIfStale);
  const wanted = new Set(steps.flatMap((step) => step.outputs));
  for (const file of filesUnder('dist')) {
    if (!wanted.has(file) && !file.startsWith(CACHE)) rmSync(absolute(file));
  }
}
