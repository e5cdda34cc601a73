const assert = require('node:assert/strict');
const fs = require('node:fs');
const { describeInEditor } = require('./editor');

const [BLUE, ORANGE, RED_ALERT] = [
  [47, 143, 221],
  [238, 138, 29],
  [229, 72, 77],
];

const cycle = (peak, at = 0) => [0, peak, 2].flatMap((level) => Array(10 + (at % 3)).fill(level + (at % 5) / 10));
const cycles = (count, peak, topic) => Array.from({ length: count }, (_, at) => ({ topic, payload: cycle(peak, at) }));
const node = (id, type, config, ...wires) => ({ id, type: `dtw-${type}`, ...config, wires });

describeInEditor('the sidebar', (open) => {
  it('draws a template, a match, clusters, a route and a threshold', async () => {
    const flows = [
      node('mean', 'mean', { windowSize: 10, maxLength: 3 }, ['judge', 'out']),
      node('judge', 'distance', {}, [], []),
      node('clusters', 'k-cluster', { windowSize: 10, clusters: 2 }, [], []),
      node('route', 'simplify', { maxLength: 3 }, []),
      node('segment', 'segment', { threshold: 1 }, []),
      { id: 'out', type: 'probe' },
    ];
    const editor = await open({ flows });
    async function look(id, messages, text, ...colours) {
      editor.red.send(id, ...messages);
      await editor.showShapes(id);
      await editor.sidebarText(text);
      for (const colour of colours) assert.ok((await editor.pixelsOf(colour)) > 50, `${id} lacks ${colour}`);
    }
    await look('mean', [], 'Waiting for data');
    await look('mean', cycles(10, 9), 'best possible', BLUE);
    await look('judge', cycles(1, 9), 'As usual', BLUE);
    assert.equal(await editor.pixelsOf(RED_ALERT), 0);
    await look('judge', cycles(1, 6), 'unusual phase', BLUE, RED_ALERT);
    await look('clusters', [...cycles(7, 9), ...cycles(3, -20)], /cluster \d \(7\)/, BLUE, ORANGE);
    const fixes = [0, 1, 2, 3, 4, 5].map((at) => ({
      lat: 60 + (at % 3) / 100,
      lon: ((359.97 + at / 100) % 360) - 180,
    }));
    await look('route', [{ payload: fixes }], 'From 6 points to 3', BLUE);
    const readings = cycle(9).map((watts, at) => ({ payload: { time: Date.now() + at * 1000, watts } }));
    await look('segment', readings, 'threshold', ORANGE);
  });

  it('shows a topic as text, and flushes, downloads and resets only that topic', async () => {
    const topic = '<img src=x onerror="window.ran=true"> & __total__';
    const editor = await open({ flows: [node('mean', 'mean', {}, ['out']), { id: 'out', type: 'probe' }] });
    const { page, red } = editor;
    red.send('mean', ...cycles(3, 9, topic), ...cycles(2, 9, '!other'));
    await editor.showShapes('mean');
    await page.locator('#dtw-topic').selectOption({ label: topic });
    await editor.sidebarText('Collecting: 3 so far');

    await page.locator('#dtw-flush').click();
    const [result] = await red.take('out');
    assert.equal(result.topic, topic);
    const [download] = await Promise.all([page.waitForEvent('download'), page.locator('#dtw-templates').click()]);
    assert.deepEqual(JSON.parse(fs.readFileSync(await download.path(), 'utf8')), result.templates);

    await page.locator('#dtw-reset').click();
    const question = page.locator('.red-ui-notification', { hasText: topic });
    await question.getByRole('button', { name: 'Reset' }).click();
    await editor.sidebarText('Collecting: 2 so far');
    assert.equal(await page.evaluate(() => window.ran), undefined);
  });

  it('keeps templates on show after a deploy, and imports them where they are judged by', async () => {
    const flows = [
      node('mean', 'mean', { windowSize: 10, maxLength: 3 }, ['judge', 'out']),
      node('judge', 'distance', {}, [], []),
      node('clusters', 'k-cluster', { windowSize: 10, clusters: 2 }, ['out'], []),
      node('find', 'find', {}, [], []),
      { id: 'out', type: 'probe' },
    ];
    const editor = await open({ flows });
    const { page, red } = editor;
    red.send('mean', ...cycles(10, 9));
    const [{ templates }] = await red.take('out');
    red.send('clusters', ...cycles(7, 9), ...cycles(3, -20));
    await red.take('out');
    await red.deploy(flows);
    await editor.load();
    for (const [id, text] of Object.entries({
      mean: 'One template',
      judge: 'One template',
      clusters: '2 clusters in 10',
    })) {
      await Promise.all([page.waitForResponse(new RegExp(`dtw/nodes/${id}`)), editor.showShapes(id)]);
      await editor.sidebarText(text);
      assert.ok((await editor.pixelsOf(BLUE)) > 50, id);
    }

    const file = { name: 'press.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(templates)) };
    for (const id of ['judge', 'find']) {
      await Promise.all([page.waitForResponse(new RegExp(`dtw/nodes/${id}`)), editor.showShapes(id)]);
      await page.locator('#dtw-import').waitFor();
      await page.locator('#dtw-files').setInputFiles(file);
      await page.locator('#dtw-file-topic').fill('press');
      await page.locator('#dtw-confirm').click();
      await editor.sidebarText('No sequence has come');
      assert.equal(await page.locator('#dtw-topic').inputValue(), 'press');
    }
    red.send('find', { topic: 'press', payload: [...cycle(9), ...cycle(9), ...cycle(9)] });
    await editor.sidebarText('Found, at distance');
    assert.ok((await page.locator('.dtw-hits li').count()) >= 3);
  });

  it('lists the nodes in subflows, once for each instance', async () => {
    const at = { x: 200, y: 100, wires: [] };
    const subflow = (id, first) => ({
      id,
      type: 'subflow',
      name: id,
      in: [{ x: 50, y: 50, wires: [{ id: first }] }],
      out: [],
    });
    const flows = [
      { id: 'tab', type: 'tab', label: 'Flow' },
      subflow('inner', 'mean'),
      subflow('outer', 'nested'),
      { id: 'mean', type: 'dtw-mean', z: 'inner', ...at },
      { id: 'nested', type: 'subflow:inner', z: 'outer', ...at },
      { id: 'left', type: 'subflow:inner', name: 'Left', z: 'tab', ...at },
      { id: 'right', type: 'subflow:outer', name: 'Right', z: 'tab', ...at, y: 200 },
    ];
    const editor = await open({ flows });
    const { page, red } = editor;
    red.send('left', ...cycles(2, 9));
    red.send('right', ...cycles(3, 9));
    await editor.showShapes('left-mean');
    await editor.sidebarText('Collecting: 2 so far');
    await editor.node('right').click();
    await editor.sidebarText('Collecting: 3 so far');
    await page.evaluate(() => RED.workspaces.show('inner'));
    assert.deepEqual(await page.locator('#dtw-node option').allTextContents(), ['Left › mean', 'Right › inner › mean']);
  });

  it('asks for nothing while it is closed', async () => {
    const editor = await open({ flows: [node('mean', 'mean', {}, [])] });
    const { page } = editor;
    await page.clock.install();
    await editor.load();
    await page.evaluate(() => {
      window.asked = 0;
      $(document).on('ajaxSend', (_event, _request, { url }) => (window.asked += Number(url.includes('dtw/nodes'))));
    });
    async function requestsInAMinute() {
      await page.evaluate(() => (window.asked = 0));
      await page.clock.runFor(60_000);
      return page.evaluate(() => window.asked);
    }
    assert.equal(await requestsInAMinute(), 0);
    await editor.showShapes();
    assert.ok((await requestsInAMinute()) > 0);
    await page.evaluate(() => RED.sidebar.show('info'));
    assert.equal(await requestsInAMinute(), 0);
  });

  it('takes its colours from the theme, also when that changes', async () => {
    const editor = await open({ flows: [node('simplify', 'simplify', { maxLength: 1 }, [])] });
    editor.red.send('simplify', ...cycles(1, 9));
    await editor.showShapes('simplify');
    await editor.sidebarText('From 30 points to 1');
    const light = [250, 240, 200];
    assert.equal(await editor.pixelsOf(light), 0);
    await editor.page.addStyleTag({ content: `.dtw-sidebar { --red-ui-primary-text-color: rgb(${light}) }` });
    await editor.red.waitFor('the new colour', async () => (await editor.pixelsOf(light)) > 50);
  });
});
