const assert = require('node:assert/strict');
const { mean } = require('#src/index');
const { bare, describeInEditor, TYPES } = require('./editor');

describeInEditor('the forms', (open) => {
  it('let each node be dragged in, edited and deployed, and then it gives a result and a plot', async () => {
    const editor = await open({ flows: [] });
    const { page, red } = editor;
    const sequences = [
      [1, 1, 5, 5],
      [1, 5, 5, 5],
    ].map((payload) => ({ payload }));
    const uses = {
      segment: {
        set: { mode: 'count', segmentSize: '2' },
        send: [{ payload: 1 }, { payload: 2 }],
        shows: 'Between two sequences',
      },
      mean: { set: { windowSize: '2' }, send: sequences, shows: 'A template from 2 sequences' },
      'k-cluster': {
        set: { windowSize: '2', clusters: '2' },
        send: [sequences[0], { payload: [9, 0] }],
        shows: '2 clusters',
      },
      simplify: { set: { maxLength: '2' }, send: sequences, shows: 'From 4 points to 2' },
      distance: { set: { sensitivity: '2' }, send: sequences, shows: 'No template to compare with yet' },
      find: { set: { limit: '1' }, send: [{ templates: mean([[1, 5]]).template }, sequences[0]], shows: 'Distance 0' },
    };
    for (const [index, [name, { set, send, shows }]] of Object.entries(uses).entries()) {
      const entry = page.locator(`.red-ui-palette-node[data-palette-type="dtw-${name}"]`);
      await entry.hover();
      await page.mouse.down();
      await page.mouse.move(500, 200 + 80 * index, { steps: 10 });
      await page.mouse.up();
      const id = await page.evaluate((type) => RED.nodes.filterNodes({ type })[0].id, `dtw-${name}`);
      await editor.node(id).dblclick();
      await editor.untilFormOpen();
      for (const [field, value] of Object.entries(set)) {
        await (field === 'mode' ? editor.field(field).selectOption(value) : editor.field(field).fill(value));
      }
      await editor.done();
      await editor.deploy();
      await red.waitFor(`${name} to run`, async () => (await fetch(`${red.url}/dtw/nodes/${id}`)).json());
      red.send(id, ...send);
      await editor.showShapes();
      await editor.node(id).click();
      await editor.sidebarText(shows);
      await page.locator('.dtw-figure canvas').waitFor();
    }
  });

  it('change nothing when opened and closed, however few properties a node was imported with', async () => {
    const odd = [
      bare('mean', { id: 'odd mean', windowSize: 5, maxLength: '${LENGTH}', metric: '${METRIC}', engine: 'engine' }),
      bare('distance', { id: 'odd distance', reference: '[1,\n2]', freeze: true }),
      { id: 'engine', type: 'dtw-engine' },
    ];
    const editor = await open({
      flows: [...TYPES.map((name) => bare(name)), ...odd],
      env: { LENGTH: '4', METRIC: 'manhattan' },
    });
    const before = await editor.exported();
    for (const id of [...TYPES, ...odd.map((node) => node.id)]) {
      await editor.edit(id);
      await editor.done();
      assert.equal(await editor.exported(), before, id);
      assert.equal(await editor.page.evaluate(() => RED.nodes.dirty()), false, id);
    }
  });

  it('validate as one types, accept the environment, and hide what does not apply', async () => {
    const editor = await open({ flows: [bare('mean')] });
    const noteOf = (name) => editor.row(name).locator('.dtw-form-note').textContent();
    const isValid = () => editor.page.evaluate(() => RED.nodes.node('mean').valid);
    await editor.edit('mean');
    await editor.field('maxLength').pressSequentially('2.5');
    assert.equal(await noteOf('maxLength'), 'Enter a whole number of at least 1.');
    await editor.field('maxLength').fill('${LENGTH}');
    assert.match(await noteOf('maxLength'), /^About one/);

    assert.equal(await editor.field('windowStep').isVisible(), false);
    await editor.page.getByText('Advanced', { exact: true }).click();
    assert.equal(await editor.field('windowTime').isVisible(), false);
    await editor.field('window').selectOption('time');
    assert.equal(await editor.field('windowTime').isVisible(), true);
    await editor.field('metric').selectOption({ label: 'environment variable…' });
    await editor.row('metric').locator('input').fill('${METRIC}');
    await editor.field('windowStep').fill('21');
    assert.match(await noteOf('windowStep'), /more than the window/);
    await editor.done();
    assert.equal(await isValid(), false);

    await editor.edit('mean');
    assert.equal(await editor.field('windowStep').isVisible(), true, 'a mistake unfolds Advanced');
    await editor.field('windowSize').fill('${SIZE}');
    await editor.done();
    assert.equal(await isValid(), true);
    const { maxLength, metric, window } = JSON.parse(await editor.exported()).at(-1);
    assert.deepEqual({ maxLength, metric, window }, { maxLength: '${LENGTH}', metric: '${METRIC}', window: 'time' });
  });

  it('switch dtw-distance between stored templates and a reference', async () => {
    const editor = await open({ flows: [bare('distance', { wires: [['out'], []] }), { id: 'out', type: 'probe' }] });
    const { page, red } = editor;
    async function chooseType(label) {
      await editor.edit('distance');
      await editor.row('reference').locator('.red-ui-typedInput-type-select').click();
      await page.locator('.red-ui-typedInput-options:visible').getByText(label, { exact: true }).click();
    }
    async function distanceOf(payload) {
      await editor.done();
      await editor.deploy();
      await red.waitFor('the node', async () => (await fetch(`${red.url}/dtw/nodes/distance`)).json());
      red.send('distance', { payload });
      return (await red.take('out'))[0].payload;
    }
    await chooseType('JSON');
    await editor.row('reference').locator('.red-ui-typedInput-input').fill('[0, 4]');
    assert.equal(await editor.field('compareWith').isVisible(), false);
    assert.equal(await distanceOf([0, 1]), 3);
    await chooseType('stored templates');
    assert.equal(await distanceOf([0, 1]), null);
  });

  it('keep the Redis password out of the flow', async () => {
    const editor = await open({ flows: [{ id: 'engine', type: 'dtw-engine' }, bare('mean', { engine: 'engine' })] });
    await editor.edit('engine');
    assert.equal(await editor.field('password').isVisible(), false);
    await editor.field('runOn').selectOption('queue');
    await editor.field('password').fill('open sesame');
    // Back to threads, so that the deploy connects to nothing.
    await editor.field('runOn').selectOption('threads');
    await editor.done();
    await editor.deploy();
    const get = async (route) => (await fetch(`${editor.red.url}/${route}`)).text();
    assert.doesNotMatch(await get('flows'), /sesame/);
    assert.deepEqual(JSON.parse(await get('credentials/dtw-engine/engine')), { has_password: true });
  });
});
