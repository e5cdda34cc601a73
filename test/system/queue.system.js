const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { Queue } = require('bullmq');
const { asMessages, cycle, range, SLOW, SLOW_LENGTH } = require('../support/cycles');
const { root, temporaryFolder } = require('../support/node-red');
const { waitFor } = require('../support/waiting');
const { assertAccountedFor, numberedFrom, onQueue, processes, waitForStatus } = require('./support');

describe('the queue engine', () => {
  const start = processes();

  it("gives the local engine's results, in order, from two workers, and leaves no job behind", async () => {
    const redis = await start.redis();
    const workers = await Promise.all([start.worker(redis.url), start.worker(redis.url)]);
    const configs = {
      mean: { windowSize: 6, windowStep: 3 },
      'k-cluster': { windowSize: 9, maxLength: 6 },
      simplify: { power: 1.5 },
      distance: { power: 1.5, reference: JSON.stringify(cycle('dip', 0, 200)) },
    };
    const counts = { mean: 8, 'k-cluster': 3, simplify: 27, distance: 27 };
    const nodes = Object.entries(configs).flatMap(([kind, config]) =>
      ['', 'engine'].flatMap((engine) => [
        { id: kind + engine, type: `dtw-${kind}`, engine, ...config, wires: [[`${kind}${engine} out`]] },
        { id: `${kind}${engine} out`, type: 'probe' },
      ]),
    );
    const red = await start.nodeRed({ flows: [onQueue(redis.url)[0], ...nodes] });
    const messages = asMessages(range(27).map((at) => cycle(['bump', 'ramp', 'dip'][at % 3], at, 100 + at)));
    for (const kind of Object.keys(configs)) {
      const results = ['', 'engine'].map(async (engine) => {
        red.send(kind + engine, ...messages);
        const sent = await red.take(`${kind}${engine} out`, counts[kind]);
        return sent.map(({ payload, templates, dtw }) => ({ payload, templates, dtw }));
      });
      assert.deepEqual(...(await Promise.all(results)));
    }
    assert.deepEqual(await Promise.all(workers.map((worker) => worker.stop())), [0, 0]);
    assert.equal(await redis.ask('GET', 'bull:dtw:id'), '65');
    assert.deepEqual(await redis.ask('KEYS', 'bull:dtw:*-*-*'), []);
  });

  it('serves several Node-RED instances from one queue', async () => {
    const redis = await start.redis();
    const reds = await Promise.all([0, 1].map(() => start.nodeRed({ flows: onQueue(redis.url) })));
    reds.forEach((red, at) => red.send('mean', ...numberedFrom(0, 200, `share ${at}`)));
    await waitForStatus(reds[0], /no queue worker/);
    await start.worker(redis.url);
    for (const [at, red] of reds.entries()) {
      assert.deepEqual(await assertAccountedFor(red, 200, { topic: `share ${at}` }), []);
      assert.equal(red.received('out').length, 50);
    }
  });

  it('connects over TLS, with a password that is a credential', async () => {
    const folder = temporaryFolder();
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => path.join(folder, name));
    const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', ...subject, '-keyout', key, '-out', cert],
      { stdio: 'pipe' },
    );
    const args = ['--tls-cert-file', cert, '--tls-key-file', key, '--tls-auth-clients', 'no', '--requirepass', 'right'];
    const redis = await start.redis({ tls: true, args });
    await start.worker(redis.url, { args: ['--tls-ca', cert], env: { DTW_REDIS_PASSWORD: 'right' } });
    const flowWith = (password) => [
      ...onQueue(redis.url, { tls: 'tls', credentials: { password } }),
      { id: 'tls', type: 'tls-config', cert: '', key: '', ca: cert, verifyservercert: true },
    ];
    const red = await start.nodeRed({ flows: [] });
    await red.deploy(flowWith('wrong'));
    red.send('mean', ...numberedFrom(0, 8));
    await red.waitFor('the cause in the log', () => red.log.includes('WRONGPASS'));
    await red.deploy(flowWith('right'));
    assert.deepEqual(await assertAccountedFor(red, 8), []);
    assert.doesNotMatch(fs.readFileSync(path.join(red.userDir, 'flows.json'), 'utf8'), /right/);
  });

  it('has a job of an unknown version refused', async () => {
    const redis = await start.redis();
    await start.worker(redis.url);
    const queue = new Queue('dtw', { connection: { host: '127.0.0.1', port: redis.port } });
    const reason = await queue
      .add('mean', { version: 2 })
      .then(({ id }) => waitFor('the refusal', async () => (await queue.getJob(id)).failedReason))
      .finally(() => queue.close());
    assert.match(reason, /refuses the job. It has version 2/);
  });

  it('has a worker stop the job of a node that is redeployed', async () => {
    const redis = await start.redis();
    const worker = await start.worker(redis.url);
    const slow = {
      id: 'slow',
      type: 'dtw-distance',
      engine: 'engine',
      reference: 'payload',
      referenceType: 'msg',
      ...SLOW,
      wires: [],
    };
    const red = await start.nodeRed({ flows: [...onQueue(redis.url), slow] });
    red.send('slow', ...asMessages([0, 1].map((seed) => cycle('ramp', seed, SLOW_LENGTH))));
    const hasReplied = async () => (await redis.ask('INFO', 'commandstats')).includes('cmdstat_publish');
    await waitFor('the job to start', hasReplied);
    await red.deploy(onQueue(redis.url));
    await worker.waitForLog('was cancelled');
    red.send('mean', ...numberedFrom(0, 4));
    assert.deepEqual(await assertAccountedFor(red, 4), []);
  });

  it('gives the install command when its optional peers are missing', () => {
    const folder = temporaryFolder();
    for (const part of ['dist', 'node_modules/valibot'])
      fs.cpSync(path.join(root, part), path.join(folder, part), { recursive: true });
    fs.symlinkSync(path.join(root, 'node_modules/seedrandom'), path.join(folder, 'node_modules/seedrandom'));
    const args = ['dist/src/engine/queue/cli.js', '--redis-url', 'redis://127.0.0.1:1'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', env: {} });
    assert.equal(status, 2);
    assert.match(stderr, /npm install bullmq@6 ioredis/);
  });
});
