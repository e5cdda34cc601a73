const assert = require('node:assert/strict');
const { clusterOptions, matchOptions, meanOptions, simplifyOptions } = require('#src/options/algorithms');
const { comparisonOptions, findNodeOptions, findOptions } = require('#src/options/comparison');
const { engineOptions } = require('#src/options/engine');
const { formatOptions } = require('#src/options/format');
const { expiryOptions, inputOptions, stateOptions } = require('#src/options/input');
const { readingOptions } = require('#src/options/reading');
const { segmentOptions } = require('#src/options/segment');
const { windowOptions } = require('#src/options/window');
const { exampleNames, palettesOf, readExample } = require('../support/examples');
const { bare, describeInEditor, TYPES } = require('./editor');

const intake = [inputOptions, readingOptions];
const windowed = [...intake, windowOptions, formatOptions, stateOptions];
const OPTIONS = {
  segment: [...intake, segmentOptions, expiryOptions, stateOptions],
  mean: [...windowed, meanOptions],
  'k-cluster': [...windowed, clusterOptions],
  simplify: [...intake, simplifyOptions, formatOptions],
  distance: [...intake, matchOptions, comparisonOptions, stateOptions],
  find: [...intake, findOptions, findNodeOptions, expiryOptions, stateOptions],
  engine: [engineOptions],
};

describeInEditor('the palette', (open) => {
  it('offers every option, with a text for each label and choice, a help page and an icon', async () => {
    const editor = await open({ flows: [...TYPES.map((name) => bare(name)), { id: 'engine', type: 'dtw-engine' }] });
    const { page, red } = editor;
    for (const name of [...TYPES, 'engine']) {
      await editor.edit(name);
      const texts = await page.locator('.dtw-form').locator('.dtw-row > label, h4, .dtw-intro').allTextContents();
      assert.deepEqual(
        texts.filter((text) => !/^[A-Z]/.test(text)),
        [],
        name,
      );
      const untranslated = await page
        .locator('.dtw-form option')
        .evaluateAll((options) =>
          options
            .filter(
              ({ text, value }) =>
                text === value && !/^(count|quick|memory|fast|normal|thousand|[mb]illion)$/.test(text),
            )
            .map(({ text }) => text),
        );
      assert.deepEqual(untranslated, [], name);
      await editor.done();
      assert.match(await page.evaluate((type) => RED.nodes.getNodeHelp(type), `dtw-${name}`), /<h3>Details/);
    }
    for (const [name, tables] of Object.entries(OPTIONS)) {
      const offered = await page.evaluate((type) => Object.keys(RED.nodes.getType(type).defaults), `dtw-${name}`);
      assert.deepEqual(
        tables.flatMap(Object.keys).filter((option) => !offered.includes(option)),
        [],
        name,
      );
    }
    for (const name of TYPES) {
      const icon = await page.locator(`g[id="${name}"] image`).first().getAttribute('href');
      assert.match(icon, new RegExp(`dtw-${name}.svg`));
      assert.match(await (await fetch(`${red.url}/${icon}`)).text(), /stroke-linecap/);
    }
  });

  it('lists its examples in the Import menu, and they import without a mistake', async () => {
    const editor = await open({ flows: [] });
    const listed = await (await fetch(`${editor.red.url}/library/examples/flows/@dtw-flows/node-red-dtw`)).json();
    assert.deepEqual(listed.map(({ fn }) => fn).sort(), exampleNames);
    const flows = exampleNames
      .map(readExample)
      .filter((flow) => Object.keys(palettesOf(flow)).length === 0)
      .flat();
    const invalid = await editor.page.evaluate((flows) => {
      RED.view.importNodes(flows);
      return flows.filter(({ id }) => RED.nodes.node(id)?.valid === false);
    }, flows);
    assert.deepEqual(invalid, []);
  });
});
