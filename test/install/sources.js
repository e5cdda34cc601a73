const fs = require('node:fs');
const path = require('node:path');
const { root, temporaryFolder } = require('../support/node-red');
const { run } = require('../support/packages');

/** What a clone would hold if the checkout were committed as it is now, in a repository of its own. */
function freshClone() {
  const cwd = temporaryFolder();
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root }).split('\0');
  for (const file of files.filter((each) => each && fs.existsSync(path.join(root, each)))) {
    fs.cpSync(path.join(root, file), path.join(cwd, file));
  }
  const git = (...args) => run('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd });
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Test');
  return cwd;
}

function pack() {
  const folder = temporaryFolder();
  const [{ filename, files }] = JSON.parse(run('npm', ['pack', '--json', '--pack-destination', folder], { cwd: root }));
  return { tarball: path.join(folder, filename), files: files.map((file) => file.path) };
}

const PALETTE_MANAGER_FLAGS = [
  '--no-audit',
  '--no-update-notifier',
  '--no-fund',
  '--save',
  '--save-prefix=~',
  '--omit=dev',
  '--engine-strict',
];

/** A new user directory, with the package installed as the Palette Manager would. */
function userDirWith(source, node) {
  const cwd = temporaryFolder();
  fs.writeFileSync(path.join(cwd, 'package.json'), '{ "private": true }');
  run('npm', ['install', ...PALETTE_MANAGER_FLAGS, source], { cwd, node });
  return cwd;
}

module.exports = { freshClone, pack, userDirWith };
