const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { redisOptionsOf } = require('#src/engine/queue/connection');
const { packJob, unpackJob } = require('#src/engine/queue/protocol');
const { runJob } = require('#src/engine/run-job');
const { jobsOfEveryKind } = require('../support/jobs');

const sent = (job) => JSON.parse(JSON.stringify(packJob(job, 'channel', 60)));
const worker = (...args) =>
  spawnSync(process.execPath, [require.resolve('#src/engine/queue/cli'), ...args], { encoding: 'utf8' });

describe('a job in the queue', () => {
  it('gives the same result after its way through JSON', () => {
    for (const job of jobsOfEveryKind()) assert.deepEqual(runJob(unpackJob(sent(job)).job), runJob(job));
  });

  it('is refused in an unknown version, and when it is damaged', () => {
    const data = sent(jobsOfEveryKind()[0]);
    assert.throws(() => unpackJob({ ...data, version: 2 }), /refuses the job. It has version 2/);
    assert.throws(() => unpackJob({ ...data, sequences: [{ values: '?', dimension: 1 }] }), /sequences\.0\.values/);
    assert.throws(() => unpackJob({ ...data, settings: { power: 0 } }), /power must be/);
  });
});

describe('the address of Redis', () => {
  it('has its password replaced by the credential', () => {
    const { host, port, db, username, password, tls } = redisOptionsOf({
      redisUrl: 'redis://a%40b:old@[::1]:7000/2',
      password: 'new',
    });
    assert.deepEqual([host, port, db, username, password, tls], ['::1', 7000, 2, 'a@b', 'new', undefined]);
  });

  it('means TLS with rediss://, or with TLS settings', () => {
    assert.deepEqual(redisOptionsOf({ redisUrl: 'rediss://redis.example' }).tls, { servername: 'redis.example' });
    assert.deepEqual(redisOptionsOf({ redisUrl: 'redis://127.0.0.1', tls: { ca: 'pem' } }).tls, { ca: 'pem' });
  });
});

describe('the worker command', () => {
  it('explains itself', () => {
    const { status, stdout } = worker('--help');
    assert.equal(status, 0);
    assert.match(stdout, /--concurrency[^]*DTW_REDIS_PASSWORD/);
  });

  it('names a bad flag', () => {
    const { status, stderr } = worker('--concurrency', '0');
    assert.equal(status, 2);
    assert.match(stderr, /--concurrency must be a whole number/);
  });
});
