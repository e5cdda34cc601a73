const assert = require('node:assert/strict');
const { range } = require('../support/cycles');
const { freePort, waitFor } = require('../support/waiting');
const { assertAccountedFor, numberedFrom, onQueue, processes, waitForStatus } = require('./support');

describe('the queue engine under faults', () => {
  const start = processes();
  const activeJobs = (redis) => redis.ask('LLEN', 'bull:dtw:active');

  /** A flow whose worker is frozen in the middle of a job. */
  async function midJob() {
    const redis = await start.redis();
    const worker = await start.worker(redis.url);
    const red = await start.nodeRed({ flows: onQueue(redis.url) });
    red.send('mean', ...numberedFrom(0, 40, 'a', 20_000));
    // Frozen first, so that it cannot finish the job between the look and what follows.
    await waitFor('a job to be running', async () => {
      worker.child.kill('SIGSTOP');
      return (await activeJobs(redis)) > 0 || !worker.child.kill('SIGCONT');
    });
    return { redis, worker, red };
  }

  it('loses nothing when a worker is killed mid-job', async () => {
    const { redis, worker, red } = await midJob();
    await worker.stop('SIGKILL');
    await start.worker(redis.url);
    assert.deepEqual(await assertAccountedFor(red, 40), []);
  });

  it('lets a worker finish its job when it is told to stop', async () => {
    const { redis, worker, red } = await midJob();
    const stopped = worker.stop('SIGTERM');
    worker.child.kill('SIGCONT');
    assert.deepEqual([await stopped, await activeJobs(redis)], [0, 0]);
    await start.worker(redis.url);
    assert.deepEqual(await assertAccountedFor(red, 40), []);
  });

  it('loses nothing when Redis is killed and comes back empty', async () => {
    const { redis, worker, red } = await midJob();
    await redis.stop('SIGKILL');
    worker.child.kill('SIGCONT');
    red.send('mean', ...numberedFrom(40, 40));
    await waitForStatus(red, /Redis offline/);
    await start.redis({ port: redis.port });
    assert.deepEqual(await assertAccountedFor(red, 80), []);
  });

  it('says so when Redis is down at deploy, reports windows after a bounded wait, and recovers', async () => {
    const port = await freePort();
    const red = await start.nodeRed({ flows: onQueue(`redis://127.0.0.1:${port}`, { offlineSeconds: 2 }) });
    await waitForStatus(red, /Redis offline/);
    red.send('mean', ...numberedFrom(0, 8));
    assert.deepEqual(await assertAccountedFor(red, 8), range(8));
    assert.equal(red.received('errors')[0].error.code, 'offlineSeconds');

    const redis = await start.redis({ port });
    await start.worker(redis.url);
    // Any message that is not refused clears the failure from the status.
    red.send('mean', { flush: true });
    await waitForStatus(red, /waiting for data/);
    red.send('mean', ...numberedFrom(8, 8));
    assert.deepEqual(await assertAccountedFor(red, 16), range(8));
  });

  it('bounds the wait for a Redis that hangs, and recovers', async () => {
    const redis = await start.redis();
    await start.worker(redis.url);
    const red = await start.nodeRed({ flows: onQueue(redis.url, { offlineSeconds: 3 }) });
    await waitForStatus(red, /waiting for data/);
    redis.child.kill('SIGSTOP');
    red.send('mean', ...numberedFrom(0, 4));
    await waitForStatus(red, /Redis offline|failed/);
    assert.deepEqual(await assertAccountedFor(red, 4), range(4));
    redis.child.kill('SIGCONT');
    red.send('mean', { flush: true });
    await waitForStatus(red, /waiting for data/);
    red.send('mean', ...numberedFrom(4, 4));
    assert.deepEqual(await assertAccountedFor(red, 8), range(4));
  });

  it('reports windows that no worker takes in time, and those that a full Redis refuses', async () => {
    const redis = await start.redis();
    const red = await start.nodeRed({ flows: onQueue(redis.url, { timeoutSeconds: 3 }) });
    red.send('mean', ...numberedFrom(0, 4));
    await assertAccountedFor(red, 4);
    await redis.ask('CONFIG', 'SET', 'maxmemory', '1');
    red.send('mean', ...numberedFrom(4, 4));
    assert.deepEqual(await assertAccountedFor(red, 8), range(8));
    const [late, refused] = red.received('errors').map(({ error }) => error.message);
    assert.match(late, /timeoutSeconds is 3/);
    assert.match(refused, /OOM/);
  });
});
