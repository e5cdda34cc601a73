// A real Node-RED on a free loopback port, in a process of its own.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { name: packageName } = require('../../package.json');
const { waitFor } = require('./waiting');

const root = path.join(__dirname, '..', '..');
const folders = [];
const children = new Set();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** A folder outside the checkout, removed when the tests end. */
function temporaryFolder() {
  folders.push(fs.mkdtempSync(path.join(os.tmpdir(), 'node-red-dtw-')));
  return folders.at(-1);
}

/** A user directory in which this checkout is installed, and any other palettes, given as [name, folder]. */
function linkedUserDir(others = []) {
  const userDir = temporaryFolder();
  for (const [name, folder] of [[packageName, root], ...others]) {
    const link = path.join(userDir, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(folder, link, 'junction');
  }
  return userDir;
}

/** Puts bare nodes on a tab. Those without `wires` are config nodes, unless they are probes. */
function onOneTab(nodes) {
  if (nodes.some((node) => node.type === 'tab')) return nodes;
  const place = (node, at) =>
    node.wires || node.type === 'probe' ? { z: 'tab', x: 200, y: 60 + 60 * at, wires: [], ...node } : node;
  return [{ id: 'tab', type: 'tab', label: 'Flow' }, ...nodes.map(place)];
}

function writeSettings(userDir, settings) {
  const all = {
    uiHost: '127.0.0.1',
    uiPort: 0,
    flowFile: 'flows.json',
    credentialSecret: false,
    nodesDir: path.join(__dirname, 'probe'),
    telemetry: { enabled: false, updateNotification: false },
    editorTheme: { tours: false, palette: { catalogues: [] } },
    ...settings,
  };
  fs.writeFileSync(path.join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(all)};`);
}

/**
 * Starts Node-RED and waits for its flows. A node of type `probe` hands what it receives to the test.
 * For a restart, pass an earlier instance's `userDir`. Other options (`env`, `execArgv`, `execPath`) go to `fork`.
 */
async function startNodeRed({ flows, settings, userDir = linkedUserDir(), installedIn = root, ...options } = {}) {
  writeSettings(userDir, settings);
  if (flows) fs.writeFileSync(path.join(userDir, 'flows.json'), JSON.stringify(onOneTab(flows)));
  const child = fork(path.join(installedIn, 'node_modules/node-red/red.js'), ['--userDir', userDir], {
    cwd: userDir,
    execArgv: [],
    serialization: options.execPath ? 'json' : 'advanced',
    silent: true,
    ...options,
    env: { ...process.env, ...options.env },
  });
  children.add(child);
  const exited = once(child, 'exit').then(() => children.delete(child));
  const inboxes = new Map();
  const starts = () => red.log.split(/Started (?:flows|modified)/).length - 1;

  const red = {
    child,
    userDir,
    url: '',
    log: '',
    /** All that the probe with this id has received. The array keeps growing. */
    received: (probe) => inboxes.get(probe) ?? inboxes.set(probe, []).get(probe),
    send: (id, ...messages) => child.send({ id, messages }),
    /** Like `waitFor`, but gives up when Node-RED has exited, and shows its log. */
    waitFor(what, condition, seconds) {
      const explain = () => `${what}. Node-RED's log:\n${red.log}`;
      const whileAlive = () => {
        if (!children.has(child)) throw new Error(`Node-RED exited before ${explain()}`);
        return condition();
      };
      return waitFor(explain, whileAlive, seconds);
    },
    /** Waits for a probe's next `count` messages, and removes them from what it has received. */
    async take(probe, count = 1, seconds = undefined) {
      await red.waitFor(`${count} messages at ${probe}`, () => red.received(probe).length >= count, seconds);
      return red.received(probe).splice(0, count);
    },
    async deploy(nodes, type = 'full') {
      const before = starts();
      const headers = { 'content-type': 'application/json', 'node-red-deployment-type': type };
      const reply = await fetch(`${red.url}/flows`, { method: 'POST', headers, body: JSON.stringify(onOneTab(nodes)) });
      if (!reply.ok) throw new Error(`The deploy was refused: ${await reply.text()}`);
      await red.waitFor('the deployed flows', () => starts() > before);
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (red.log += chunk));
  child.on('message', ({ probe, msg }) => red.received(probe).push(msg));
  await red.waitFor('its flows to start', starts);
  [, red.url] = await red.waitFor('its address', () => /running at (http:\/\/127\.0\.0\.1:\d+)/.exec(red.log));
  return red;
}

module.exports = { linkedUserDir, root, startNodeRed, temporaryFolder };
