import { execFileSync } from 'node:child_process';
import path from 'node:path';

const root = path.join(__dirname, '..');

function run(tool: string, ...args: string[]): void {
  // Standard output stays clean for `npm pack`, whose callers read the tarball's name from it.
  execFileSync(process.execPath, [path.join('node_modules', tool), ...args], { cwd: root, stdio: ['ignore', 2, 2] });
}

run('assemblyscript/bin/asc.js', '--config', 'src/kernel/assembly/asconfig.json');
run('typescript/bin/tsc');
