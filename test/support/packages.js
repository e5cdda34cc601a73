// Packages that only the browser and install tests need. They are too large to make every clone install them.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./node-red');

/** The environment of a user's own shell: `npm run` has put this checkout's tools on the PATH. */
function outsideEnvironment(node = process.execPath) {
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !folder.endsWith('.bin'));
  const kept = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name));
  return { ...Object.fromEntries(kept), PATH: [path.dirname(node), ...folders].join(path.delimiter) };
}

function run(command, args, { cwd, node }) {
  return execFileSync(command, args, { cwd, env: outsideEnvironment(node), encoding: 'utf8', stdio: 'pipe' });
}

/** The folder in whose node_modules these packages are. It is kept for the next run. */
function installed(...packages) {
  const folder = path.join(root, 'node_modules/.cache', packages.join('+').replace(/[^\w.+-]/g, '_'));
  if (!fs.existsSync(path.join(folder, 'package-lock.json'))) {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
    run('npm', ['install', '--no-audit', '--no-fund', ...packages], { cwd: folder });
  }
  return folder;
}

function nodeBinary(major) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath;
  return path.join(installed(`node@${major}`), 'node_modules/node/bin/node');
}

/** What we support, each with a function that gives its options for `startNodeRed`. */
const HOSTS = {
  'Node-RED 4 on Node 20': () => ({ execPath: nodeBinary(20) }),
  'Node-RED 5 on Node 22': () => ({ execPath: nodeBinary(22), installedIn: installed('node-red@5.0.7') }),
};

module.exports = { HOSTS, installed, outsideEnvironment, run };
