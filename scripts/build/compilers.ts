import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { absolute, filesUnder, root } from './files';
import { CACHE, type Step } from './steps';

const KERNEL = 'src/kernel/assembly';
const BROWSER_CODE = /^nodes\/.*\/(browser\/|forms\/|editor\.ts$)/;

function run(tool: string, ...args: string[]): void {
  // Standard output stays clean for `npm pack`, whose callers read the tarball's name from it.
  const { status } = spawnSync(process.execPath, [`node_modules/${tool}`, ...args], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error(`${tool} failed.`);
}

export function kernelStep(): Step {
  return {
    name: 'kernel',
    inputs: filesUnder(KERNEL),
    outputs: ['dist/src/kernel/simd/kernel.wasm'],
    run: () => run('assemblyscript/bin/asc.js', '--config', `${KERNEL}/asconfig.json`),
  };
}

export function typescriptStep(): Step {
  const buildInfo = `${CACHE}/tsconfig.tsbuildinfo`;
  const inputs = ['src', 'nodes']
    .flatMap(filesUnder)
    .filter((file) => file.endsWith('.ts') && !file.startsWith(KERNEL) && !BROWSER_CODE.test(file));
  return {
    name: 'typescript',
    inputs,
    outputs: inputs.flatMap((file) => ['.js', '.d.ts'].map((ending) => `dist/${file.replace(/\.ts$/, ending)}`)),
    run(intact) {
      // An incremental tsc does not notice that a file it wrote has changed or gone.
      if (!intact) rmSync(absolute(buildInfo), { force: true });
      run('typescript/bin/tsc', '--incremental', '--tsBuildInfoFile', buildInfo);
    },
  };
}
