const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { root } = require('../support/node-red');
const { registrationsIn } = require('../support/registrations');

describe("a node's page, read as the flow library reads it", () => {
  for (const [type, file] of Object.entries(manifest['node-red'].nodes)) {
    it(`gives the definition of ${type} without being run`, () => {
      const folder = path.join(root, path.dirname(file));
      const found = registrationsIn(fs.readFileSync(path.join(folder, `${type}.html`), 'utf8'));
      assert.deepEqual(Object.keys(found), [type]);
      const { category, icon, inputs, outputs, defaults } = found[type];
      assert.ok(defaults.includes('name') && defaults.length > 10);
      if (category === 'config') return;
      assert.ok(inputs === 1 && outputs >= 1);
      assert.ok(fs.existsSync(path.join(folder, 'icons', icon)));
    });
  }

  for (const definition of [
    '{ ...rest }',
    '{ defaults: made }',
    '{ defaults: { ...rest } }',
    '{ icon: name }',
    'made',
  ]) {
    it(`cannot be read from ${definition}`, () => {
      const page = `<script type="text/javascript">RED.nodes.registerType('a', ${definition})</script>`;
      assert.throws(() => registrationsIn(page), assert.AssertionError);
    });
  }
});
