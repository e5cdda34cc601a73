const assert = require('node:assert/strict');
const { ROUTES } = require('#nodes/sidebar/server/routes');
const { csvOf, washer } = require('../nodes/sidebar/washer');
const { describeInEditor } = require('./editor');

const PASSWORD = 'only for this test';
// Its bcrypt hash, which is what Node-RED's settings hold.
const password = '$2b$04$x20eD3vibKwqhXjLepq.bOVpUhm013.vfmTuv9CIY5jWd8D7F2n0m';
const adminAuth = {
  type: 'credentials',
  users: [
    { username: 'reader', password, permissions: 'read' },
    { username: 'writer', password, permissions: '*' },
  ],
};

async function tokenOf(red, username) {
  const scope = adminAuth.users.find((user) => user.username === username).permissions;
  const body = new URLSearchParams({
    client_id: 'node-red-editor',
    grant_type: 'password',
    scope,
    username,
    password: PASSWORD,
  });
  return (await (await fetch(`${red.url}/auth/token`, { method: 'POST', body })).json()).access_token;
}

describeInEditor('with adminAuth', (open) => {
  it('anonymous users get nothing, and read-only users can look but not flush or reset', async () => {
    const flows = [{ id: 'mean', type: 'dtw-mean', wires: [] }];
    const editor = await open(
      { flows, settings: { adminAuth } },
      async (red) => `?access_token=${await tokenOf(red, 'reader')}`,
    );
    const { page, red } = editor;
    red.send('mean', { topic: 'a', payload: [1, 2] });
    await editor.showShapes('mean');
    await editor.sidebarText('Collecting: 1 so far');
    for (const button of ['#dtw-flush', '#dtw-reset']) assert.equal(await page.locator(button).isDisabled(), true);

    async function statusesFor(token) {
      const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
      const post = { method: 'POST', body: '{"topic":"a"}' };
      const statuses = [];
      for (const [route, request] of [
        [''],
        ['/findings'],
        ['/templates?topic=a'],
        ['/flush', post],
        ['/reset', post],
      ]) {
        statuses.push((await fetch(`${red.url}/dtw/nodes/mean${route}`, { headers, ...request })).status);
      }
      return statuses;
    }
    assert.deepEqual(await statusesFor(), [401, 401, 401, 401, 401]);
    assert.deepEqual(await statusesFor(await tokenOf(red, 'reader')), [200, 200, 200, 401, 401]);
    await page.waitForResponse(/dtw\/nodes/);
    await editor.sidebarText('Collecting: 1 so far');
    assert.deepEqual(await statusesFor(await tokenOf(red, 'writer')), [200, 200, 200, 200, 200]);
    await editor.sidebarText('Waiting for data');
  });

  it('only a writer can correct a watch node, or hand it files', async () => {
    const flows = [{ id: 'watch', type: 'dtw-watch', wires: [] }];
    const editor = await open(
      { flows, settings: { adminAuth } },
      async (red) => `?access_token=${await tokenOf(red, 'writer')}`,
    );
    const { page, red } = editor;
    const button = (name) => page.locator('.dtw-sidebar').getByRole('button', { name }).first();
    async function openLatestCycle() {
      await page.getByRole('tab', { name: 'History' }).click();
      await page.locator('.dtw-history button').first().click();
    }
    await editor.showShapes('watch');
    await editor.sidebarText('Waiting for the first reading');
    await page
      .locator('#dtw-files')
      .setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer: Buffer.from(csvOf(washer().past)) });
    await button('Learn from them').click();
    await openLatestCycle();
    await button('Faulty').click();
    await button('Undo').waitFor();

    const reader = await tokenOf(red, 'reader');
    for (const { method, path } of ROUTES) {
      const body = method === 'post' ? '{"topic":"","command":"undo"}' : undefined;
      for (const token of [undefined, reader]) {
        const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
        const { status } = await fetch(`${red.url}/dtw/nodes/watch/${path}?topic=`, { method, headers, body });
        assert.equal(status, token && `${method} ${path}` === 'get templates' ? 200 : 401, `${method} ${path}`);
      }
    }

    await editor.load(`?access_token=${reader}`);
    await editor.showShapes('watch');
    await openLatestCycle();
    await page.locator('.dtw-verdict-faulty').waitFor();
    for (const name of ['Sound', 'Faulty', 'Forget', 'Undo']) assert.ok(await button(name).isDisabled(), name);
    await page.getByRole('tab', { name: 'Programmes' }).click();
    for (const control of ['.dtw-name input', '.dtw-card select', '#dtw-past', '#dtw-import']) {
      assert.ok(await page.locator(control).first().isDisabled(), control);
    }
    assert.ok(await button('Export').isEnabled());
  });
});
