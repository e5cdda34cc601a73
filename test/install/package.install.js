const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { root } = require('../support/node-red');
const { run } = require('../support/packages');
const { registrationsIn } = require('../support/registrations');
const { pack, userDirWith } = require('./sources');

describe('the packed package', () => {
  const LEFTOVER = 'dist/src/leftover.js';
  let files, cwd;
  const read = (file) => fs.readFileSync(path.join(cwd, 'node_modules', manifest.name, file), 'utf8');

  before(() => {
    fs.writeFileSync(path.join(root, LEFTOVER), '');
    const packed = pack();
    [files, cwd] = [packed.files, userDirWith(packed.tarball)];
  });

  it('holds nothing stale or private, and the licence of the uPlot that it bundles', () => {
    assert.deepEqual(
      files.filter((file) => file === LEFTOVER || /\.cache|^(test|src|scripts|bench)\//.test(file)),
      [],
    );
    assert.match(read('dist/nodes/sidebar/uplot.LICENSE'), /MIT/);
  });

  it('loads by require and by import', () => {
    const use = 'console.log(dtw([0, 0, 4], [0, 1]), mean([[1], [3]]).points[0])';
    const node = (...args) => run(process.execPath, args, { cwd }).trim();
    assert.equal(node('-e', `const { dtw, mean } = require('${manifest.name}'); ${use}`), '3 2');
    assert.equal(node('--input-type=module', '-e', `import { dtw, mean } from '${manifest.name}'; ${use}`), '3 2');
  });

  it('has types that hold with nothing else installed', () => {
    const program = `
      import { dtw, mean, type Template } from '${manifest.name}';
      export const distance: number = dtw([1], [2]);
      export const template: Template = mean([[1], [3]], { maxLength: 2 }).template;
      // @ts-expect-error
      mean([[1]], { proof: 'none of them' });`;
    const programs = ['use.cts', 'use.mts'];
    for (const file of programs) fs.writeFileSync(path.join(cwd, file), program);
    const tsc = [require.resolve('typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', ...programs];
    assert.equal(run(process.execPath, tsc, { cwd }), '');
  });

  it("meets the rules of the flow library's scorecard", () => {
    const shipped = JSON.parse(read('package.json'));
    assert.match(shipped.name, /^@[\w-]+\//);
    assert.ok(shipped.license && files.includes('LICENSE') && files.includes('README.md'));
    assert.ok(shipped.keywords.includes('node-red') && shipped['node-red'].version && shipped.engines.node);
    assert.ok(Object.keys(shipped.dependencies).length <= 6);
    const examples = files.filter((file) => file.startsWith('examples/')).flatMap((file) => JSON.parse(read(file)));
    for (const [type, file] of Object.entries(shipped['node-red'].nodes)) {
      assert.deepEqual(Object.keys(registrationsIn(read(file.replace(/js$/, 'html')))), [type]);
      assert.ok(
        examples.some((node) => node.type === type),
        `${type} has no example`,
      );
    }
  });

  it('needs no native build, and its lock file names no registry', () => {
    const { packages } = JSON.parse(fs.readFileSync(path.join(cwd, 'package-lock.json'), 'utf8'));
    const scripted = Object.keys(packages).filter((name) => packages[name].hasInstallScript);
    assert.deepEqual(scripted, []);
    assert.doesNotMatch(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'), /"resolved"/);
  });
});
