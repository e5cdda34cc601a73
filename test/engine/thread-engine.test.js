const assert = require('node:assert/strict');
const { once } = require('node:events');
const FakeTimers = require('@sinonjs/fake-timers');
const { runJob } = require('#src/engine/run-job');
const { ThreadEngine } = require('#src/engine/thread-engine');
const { engineOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { jobOf, jobsOfEveryKind, slowJob } = require('../support/jobs');
const { watchThreads } = require('../support/threads');

const signal = new AbortController().signal;
const quickJob = jobOf('distance', [[0], [3]]);

describe('the thread engine', () => {
  let [clock, engine, threads] = [];
  beforeEach(() => {
    clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout'], shouldClearNativeTimers: true });
    threads = watchThreads();
    engine = new ThreadEngine(resolveOptions(engineOptions, { threads: 1, timeoutSeconds: 60 }));
  });
  afterEach(async () => {
    await engine.close();
    threads.stop();
    clock.uninstall();
  });

  const nextThread = async () => (await once(process, 'worker'))[0];

  it('gives what running the job here gives', async () => {
    for (const job of jobsOfEveryKind()) assert.deepEqual(await engine.run(job, { signal }), runJob(job));
  });

  it('has no thread before a job, nor once it has been idle, nor after closing', async () => {
    assert.equal(threads.alive.size, 0);
    await engine.run(quickJob, { signal });
    const [thread] = threads.alive;
    clock.tick(10_000);
    await once(thread, 'exit');
    assert.equal(await engine.run(quickJob, { signal }), 3);
    await engine.close();
    assert.equal(threads.alive.size, 0);
  });

  it('ends a job that takes too long, and gives the next one its whole time', async () => {
    const [slow, next] = [slowJob(), quickJob].map((job) => engine.run(job, { signal }));
    const exited = once(await nextThread(), 'exit');
    clock.tick(60_000);
    await assert.rejects(slow, { code: 'timeoutSeconds' });
    assert.equal(await next, 3);
    await engine.close();
    await exited;
  });

  it('ends the thread of a job that is cancelled', async () => {
    await engine.run(quickJob, { signal });
    const [thread] = threads.alive;
    const controller = new AbortController();
    const slow = engine.run(slowJob(), { signal: controller.signal });
    await new Promise(setImmediate);
    controller.abort(new Error('enough'));
    await Promise.all([assert.rejects(slow, /enough/), once(thread, 'exit')]);
  });

  it('fails only the job whose thread dies', async () => {
    await engine.run(quickJob, { signal });
    const [slow, next] = [slowJob(), quickJob].map((job) => engine.run(job, { signal }));
    await new Promise(setImmediate);
    [...threads.alive][0].terminate();
    await assert.rejects(slow, /exited/);
    assert.equal(await next, 3);
  });

  it('fails a job whose thread dies while it starts', async () => {
    const result = engine.run(quickJob, { signal });
    (await nextThread()).terminate();
    await assert.rejects(result, /before it had started/);
    assert.equal(await engine.run(quickJob, { signal }), 3);
  });

  it('passes on the error of a job, as the kind of error that it was', async () => {
    const job = jobOf('distance', [[0], [3]], { metric: 'haversine' });
    await assert.rejects(engine.run(job, { signal }), { name: 'InputError', message: /needs \[latitude, longitude\]/ });
  });
});
