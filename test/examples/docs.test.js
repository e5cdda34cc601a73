const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const library = require('#src/index');
const { root } = require('../support/node-red');
const { startFlow, stopFlow } = require('../support/flow');

function firstBlock(page, language) {
  const text = fs.readFileSync(path.join(root, 'docs', `${page}.md`), 'utf8');
  return new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(text)[1];
}

const rounded = (value) =>
  JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toFixed(6)) : each));

describe("the docs' opening examples", () => {
  afterEach(stopFlow);

  for (const page of ['algorithms', 'find', 'inputs', 'library', 'segment', 'settings']) {
    it(`give what ${page}.md says`, () => {
      const program = firstBlock(page, 'js').replace(/^(\w.*);\n\/\/ (.*)$/gm, 'claims.push([$1, $2]);');
      const claims = [];
      new Function('require', 'claims', program)(() => library, claims);
      assert.ok(claims.length > 0);
      for (const [found, claimed] of claims) assert.deepEqual(JSON.parse(rounded(found)), claimed);
    });
  }

  const line = [
    [0, 5],
    [2, 5],
    [3, 90],
    [4, 90],
  ].map(([x, y]) => ({ x, y, series: 'value' }));
  for (const [page, expected] of Object.entries({ nodes: [1, 9], formats: line })) {
    it(`send what ${page}.md says, also on the engine of limits.md`, async () => {
      const [inject, node] = JSON.parse(firstBlock(page, 'json'));
      const [engine] = JSON.parse(firstBlock('limits', 'json'));
      const flow = await startFlow([{ ...node, engine: engine.id, wires: [['out']] }, engine]);
      await flow.send({ payload: JSON.parse(inject.payload) });
      assert.deepEqual((await flow.take())[0].payload, expected);
    });
  }
});
