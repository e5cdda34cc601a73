const assert = require('node:assert/strict');
const { idIn, readExample } = require('../support/examples');
const { bare, describeInEditor, TYPES } = require('./editor');

const statusOf = ({ page }, id) => page.locator(`g[id="${id}"] .red-ui-flow-node-status-label`);
const untilStatus = (editor, id, text) => statusOf(editor, id).getByText(text).waitFor();
const configOf = async (editor, id) => JSON.parse(await editor.exported()).find((node) => node.id === id);

describeInEditor('a newcomer in the forms', (open) => {
  it("is told to pick a field, finds the last message's at the top of every form, and picks one", async () => {
    const editor = await open({ flows: TYPES.map((name) => bare(name, { pattern: '[1, 2]' })) });
    const { page, red } = editor;
    const row = { left: 1, right: { '<b>': 2 }, middle: 3 };
    for (const name of TYPES) {
      red.send(name, { payload: [row, row] });
      await untilStatus(editor, name, 'pick a value field');
      await editor.edit(name);
      const list = page.locator('.dtw-row').first().getByLabel('Value', { exact: true }).first();
      await list.selectOption('right.<b>');
      const offered = await list.locator('option').allTextContents();
      assert.deepEqual(offered.slice(1, -1).sort(), ['left', 'middle', 'right.<b>'], name);
      await editor.done();
      assert.equal((await configOf(editor, name)).valueFields, 'right.<b>');
    }
    await editor.edit('simplify');
    await editor.field('valueFields').selectOption({ label: 'several, or another…' });
    await editor.row('valueFields').locator('input:visible').fill('left, middle');
    await editor.done();
    await editor.deploy();
    await untilStatus(editor, 'simplify', 'waiting for data');
    red.send('simplify', { payload: [row, row] });
    await untilStatus(editor, 'simplify', /^2 → \d points/);
  });

  it('sees what was chosen automatically, also within a subflow', async () => {
    const flows = [
      { id: 'tab', type: 'tab', label: 'Flow' },
      { id: 'sub', type: 'subflow', name: 'Sub', in: [{ x: 0, y: 0, wires: [{ id: 'watch' }] }], out: [] },
      { ...bare('watch'), z: 'sub', x: 200, y: 60 },
      { id: 'instance', type: 'subflow:sub', z: 'tab', x: 200, y: 60, wires: [] },
      { ...bare('k-cluster', { clusters: 'auto', windowSize: 12 }), z: 'tab', x: 200, y: 120 },
    ];
    const editor = await open({ flows });
    const chosen = (name, text) => editor.row(name).locator('.dtw-chosen').getByText(text).waitFor();
    const payload = Array.from({ length: 3000 }, (_, at) => ({
      Time: new Date(Date.UTC(2025, 0, 1, 0, 0, 10 * at)).toISOString(),
      ENERGY: { Power: at % 600 > 400 ? 900 + (at % 7) : 1, Voltage: 230 },
    }));
    editor.red.send('instance', { topic: '__limit__ <i>', payload });
    const shapes = Array.from({ length: 12 }, (_, at) => ({ payload: at % 2 ? [0, 90 + at, 0] : [50, at, 50] }));
    editor.red.send('k-cluster', ...shapes);
    await untilStatus(editor, 'k-cluster', /best|proof/);

    await editor.node('k-cluster').dblclick();
    await editor.untilFormOpen();
    await chosen('clusters', /^Chosen for now: 2$/);
    await editor.field('clusters').fill('3');
    assert.equal(await editor.row('clusters').locator('.dtw-chosen').textContent(), '');
    await editor.done();

    await editor.page.evaluate(() => RED.workspaces.show('sub'));
    await editor.node('watch').dblclick();
    await editor.untilFormOpen();
    await chosen('valueFields', 'Chosen for now: ENERGY.Power');
    assert.match(await editor.row('valueFields').textContent(), /last topic: __limit__ <i>$/);
    assert.deepEqual(await editor.page.locator('.dtw-row > label:visible').allTextContents(), ['Value', 'Name']);
    await editor.page.getByText('Advanced', { exact: true }).click();
    await chosen('timeField', /: Time$/);
    await chosen('threshold', /: [\d.]+$/);
    await chosen('quietSeconds', /: [\d.]+ (second|minute)s?$/);
  });

  it('reads and enters days and billions, while the flow keeps plain numbers', async () => {
    const editor = await open({ flows: [bare('mean', { idleSeconds: 172800, window: 'time', windowSize: 86400 })] });
    const units = (name) => editor.row(name).locator('select');
    await editor.edit('mean');
    await editor.page.getByText('Advanced', { exact: true }).click();
    assert.deepEqual(
      [await editor.field('idleSeconds').inputValue(), await units('idleSeconds').inputValue()],
      ['2', 'day'],
    );
    assert.match(await editor.row('windowSize').textContent(), /\(1 day\)/);
    assert.equal(await editor.field('budget').getAttribute('placeholder'), '30 billion');
    await editor.field('budget').fill('2');
    await editor.field('idleSeconds').fill('');
    assert.equal(await editor.field('idleSeconds').getAttribute('placeholder'), '30 days');
    await editor.field('idleSeconds').fill('-1');
    assert.match(await editor.row('idleSeconds').textContent(), /Enter a number of at least 0/);
    await editor.field('idleSeconds').fill('1.1');
    await units('idleSeconds').selectOption('hour');
    await editor.field('power').selectOption({ label: 'count as they are, which forgives spikes' });
    await editor.done();
    const { idleSeconds, budget, power } = await configOf(editor, 'mean');
    assert.deepEqual([idleSeconds, budget, power], ['3960', '2000000000', '1']);
  });

  it('meets no symbols or raw numbers, and no label that is cut off in the palette', async () => {
    const editor = await open({ flows: [...TYPES.map((name) => bare(name)), { id: 'engine', type: 'dtw-engine' }] });
    const { page } = editor;
    for (const name of [...TYPES, 'engine']) {
      await editor.edit(name);
      const words = await page.locator('.dtw-form').evaluate((form) => {
        const texts = [...form.querySelectorAll('*')].map((each) => (each.children.length ? '' : each.textContent));
        return [...texts, ...[...form.querySelectorAll('input')].map(({ placeholder }) => placeholder)].join('\n');
      });
      assert.doesNotMatch(words, /\d{6}|\de\+|[εδβ]|\b[pq]\b|score|table cells|__/, name);
      await editor.done();
    }
    const cutOff = await page.locator('.red-ui-palette-node[data-palette-type^="dtw-"]').evaluateAll((entries) =>
      entries
        .filter((entry) => {
          const text = document.createRange();
          text.selectNodeContents(entry.querySelector('.red-ui-palette-label'));
          const port = entry.querySelector('.red-ui-palette-port-output').getBoundingClientRect();
          return text.getBoundingClientRect().right > port.left - 2;
        })
        .map(({ textContent }) => textContent),
    );
    assert.deepEqual(cutOff, []);
    assert.equal(await page.evaluate(() => RED.nodes.getType('dtw-simplify').defaults.chartTime.value), 'seconds');
  });

  it("sees the effect of the Quick start's first button", async () => {
    const flows = readExample('Quick start');
    const editor = await open({ flows });
    await untilStatus(editor, idIn(flows, 'dtw-distance'), /usual/);
    const [first] = flows.filter(({ type }) => type === 'inject').sort((a, b) => a.y - b.y);
    await editor.page.locator(`g[id="${first.id}"] .red-ui-flow-node-button-button`).click();
    await untilStatus(editor, idIn(flows, 'simulation'), 'the press is jammed');
    await untilStatus(editor, idIn(flows, 'warning'), /^press: /);
  });
});
