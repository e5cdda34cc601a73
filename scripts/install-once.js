// Plain JavaScript, because on a fresh clone it runs before any compiler is installed.
const { execSync } = require('node:child_process');
const { statSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

/** @type {(file: string) => number} */
const changedAt = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  // Within a script, `npm` is the copy that Node-RED brings along, which this install would remove under its own feet.
  const npm = process.env.npm_execpath ? `"${process.execPath}" "${process.env.npm_execpath}"` : 'npm';
  execSync(`${npm} ci --include=dev --ignore-scripts --no-audit --no-fund`, { cwd: root, stdio: 'inherit' });
}
