const assert = require('node:assert/strict');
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
      for (const [route, request] of [[''], ['/templates?topic=a'], ['/flush', post], ['/reset', post]]) {
        statuses.push((await fetch(`${red.url}/dtw/nodes/mean${route}`, { headers, ...request })).status);
      }
      return statuses;
    }
    assert.deepEqual(await statusesFor(), [401, 401, 401, 401]);
    assert.deepEqual(await statusesFor(await tokenOf(red, 'reader')), [200, 200, 401, 401]);
    await page.waitForResponse(/dtw\/nodes/);
    await editor.sidebarText('Collecting: 1 so far');
    assert.deepEqual(await statusesFor(await tokenOf(red, 'writer')), [200, 200, 200, 200]);
    await editor.sidebarText('Waiting for data');
  });
});
