const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { temporaryFolder } = require('./node-red');
const { freePort, waitFor } = require('./waiting');

/** A real MQTT broker on a free loopback port. `config` holds further lines for mosquitto.conf. */
async function startMosquitto(config = []) {
  const port = await freePort();
  const file = path.join(temporaryFolder(), 'mosquitto.conf');
  fs.writeFileSync(file, [`listener ${port} 127.0.0.1`, 'allow_anonymous true', ...config, ''].join('\n'));
  const env = { ...process.env, PATH: `${process.env.PATH}${path.delimiter}/usr/sbin` };
  const child = spawn('mosquitto', ['-c', file], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  process.on('exit', () => child.kill('SIGKILL'));
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  await waitFor(
    () => `mosquitto to start:\n${log}`,
    () => log.includes(' running'),
  );
  return {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

module.exports = { startMosquitto };
