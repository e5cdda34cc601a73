const assert = require('node:assert/strict');
const path = require('node:path');
const { Linter } = require('eslint');
const { parser } = require('typescript-eslint');

describe('the order of the folders', () => {
  async function faultsOf(file, code) {
    const { layers } = await import('../../scripts/lint/layers.mjs');
    const root = path.join(__dirname, '..', '..');
    const config = {
      files: ['**/*.ts'],
      languageOptions: { parser },
      plugins: { layout: { rules: { layers } } },
      rules: { 'layout/layers': 'error' },
    };
    const faults = new Linter({ cwd: root }).verify(code, config, path.join(root, file));
    return faults.map(({ message }) => message).join('\n');
  }

  it('lets a file import from its own folder and from below', async () => {
    const code = "import './problem'; import '../base/errors'; import '../kernel'; import 'valibot';";
    assert.equal(await faultsOf('src/fit/new.ts', code), '');
  });

  for (const code of [
    "import { quickBound } from '../proof/quick';",
    "import type { Quality } from '../proof/quality';",
    "export * from '../proof/quick';",
    "export type { Quality } from '../proof/quality';",
    "void import('../proof/quick');",
    "type Quality = import('../proof/quality').Quality;",
  ]) {
    it(`rejects an import that points upwards: ${code}`, async () => {
      assert.match(await faultsOf('src/fit/new.ts', code), /src\/proof is not below src\/fit/);
    });
  }

  it('keeps the folders of one row apart', async () => {
    assert.match(await faultsOf('nodes/mean/new.ts', "import '../distance/compare';"), /is not below/);
  });

  it('rejects a way round the kernel’s door', async () => {
    assert.match(await faultsOf('src/fit/new.ts', "import '../kernel/pair';"), /the door/);
  });

  it('rejects a folder without a rank', async () => {
    assert.match(await faultsOf('src/unranked/new.ts', ''), /has no rank/);
  });

  it('keeps Node-RED out of the library', async () => {
    assert.match(await faultsOf('src/fit/new.ts', "import type { Node } from 'node-red';"), /knows Node-RED/);
  });
});
