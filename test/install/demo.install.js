const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { outsideEnvironment } = require('../support/packages');
const { waitFor } = require('../support/waiting');
const { freshClone } = require('./sources');

describe('npm start on a fresh clone', () => {
  let npm, closed;
  after(async () => {
    process.kill(-npm.pid, 'SIGINT');
    await closed;
  });

  it('installs, builds, and serves a demo on 127.0.0.1 in which every node has a result', async () => {
    npm = spawn('npm', ['start'], { cwd: freshClone(), env: { ...outsideEnvironment(), PORT: '0' }, detached: true });
    closed = once(npm, 'close');
    let log = '';
    for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (chunk) => (log += chunk));
    const hasStarted = () => npm.exitCode !== null || log.includes('Started flows');
    await waitFor(() => `the demo:\n${log}`, hasStarted, 600);
    const [, url] = /running at (http:\/\/127\.0\.0\.1:\d+)/.exec(log) ?? assert.fail(log);

    const get = async (route) => (await fetch(`${url}/${route}`)).json();
    const flows = await get('flows');
    const headlines = {
      mean: /^mean/,
      'k-cluster': /^cluster/,
      simplify: /^simplified/,
      distance: /usual$/,
      segment: /^between/,
    };
    for (const [name, headline] of Object.entries(headlines)) {
      const { id } = flows.find(({ type }) => type === `dtw-${name}`);
      await waitFor(`a result from ${name}`, async () =>
        headline.test((await get(`dtw/nodes/${id}`))?.drawing?.headline.key),
      );
    }
    assert.doesNotMatch(log, /\[error\]/);
  });
});
