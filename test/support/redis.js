// A real Redis, and the package's own workers, on loopback.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { Redis } = require('ioredis');
const { temporaryFolder } = require('./node-red');
const { freePort, waitFor } = require('./waiting');

const children = new Set();
process.on('exit', () => children.forEach((child) => child.kill('SIGKILL')));

/** Starts a process, and waits until it has printed `ready`. `stop` gives its exit code. */
async function startProcess(command, args, ready, options) {
  const child = spawn(command, args, options);
  await once(child, 'spawn');
  children.add(child);
  const exited = once(child, 'close').finally(() => children.delete(child));
  const started = {
    child,
    log: '',
    waitForLog: (text) =>
      waitFor(
        () => `"${text}" in:\n${started.log}`,
        () => started.log.includes(text),
      ),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      return (await exited)[0];
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (started.log += chunk));
  await started.waitForLog(ready);
  return started;
}

/** It saves nothing, so one started again on the same `port` is empty. With `tls`, `args` name the certificates. */
async function startRedis({ port, tls = false, args = [] } = {}) {
  port ??= await freePort();
  const listen = tls ? ['--port', '0', '--tls-port', port] : ['--port', port];
  const all = ['--bind', '127.0.0.1', ...listen, '--save', '', '--dir', temporaryFolder(), ...args].map(String);
  const redis = await startProcess('redis-server', all, 'Ready to accept connections');
  return Object.assign(redis, {
    port,
    url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}`,
    async ask(...command) {
      const client = new Redis(port, '127.0.0.1');
      return client.call(...command).finally(() => client.disconnect());
    },
  });
}

function startWorker(redisUrl, { args = ['--concurrency', '1'], env } = {}) {
  const command = [require.resolve('#src/engine/queue/cli'), '--redis-url', redisUrl, ...args];
  return startProcess(process.execPath, command, 'Taking jobs', { env: { ...process.env, ...env } });
}

module.exports = { startRedis, startWorker };
