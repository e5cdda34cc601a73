// Runs Node-RED with this checkout and the examples that need nothing else.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';

const root = path.join(__dirname, '..');
const HOST = '127.0.0.1';
const USUAL_PORT = 1880;
const SHOWN = /Watch a washer|Quick start|Appliance|GPS|Gesture|Live clustering/;

function demoFlows(): unknown[] {
  const folder = path.join(root, 'examples');
  const files = readdirSync(folder).filter((name) => SHOWN.test(name));
  return files.sort().flatMap((name) => JSON.parse(readFileSync(path.join(folder, name), 'utf8')) as unknown[]);
}

async function isFree(port: number): Promise<boolean> {
  const server = createServer().listen(port, HOST);
  const free = await once(server, 'listening').then(Boolean, () => false);
  await new Promise((closed) => server.close(closed));
  return free;
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  const opener = spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true });
  opener.on('error', () => console.log('No browser could be started. Open that address yourself.')).unref();
}

async function main(): Promise<void> {
  const userDir = path.resolve(process.argv[2] ?? path.join(root, '.demo'));
  const settings = {
    uiHost: HOST,
    uiPort: Number(process.env.PORT ?? ((await isFree(USUAL_PORT)) ? USUAL_PORT : 0)),
    flowFile: 'flows.json',
    credentialSecret: false,
    nodesDir: root,
    telemetry: { enabled: false, updateNotification: false },
    editorTheme: {
      tours: false,
      palette: { categories: ['analysis', 'common', 'function'], catalogues: [] },
      page: { scripts: [path.join(__dirname, 'show-sidebar.js')] },
    },
  };
  mkdirSync(userDir, { recursive: true });
  writeFileSync(path.join(userDir, 'settings.js'), `module.exports = ${JSON.stringify(settings, null, 2)};\n`);
  const flowFile = path.join(userDir, settings.flowFile);
  if (!existsSync(flowFile)) writeFileSync(flowFile, JSON.stringify(demoFlows()));

  const nodeRed = spawn(process.execPath, [require.resolve('node-red/red.js'), '--userDir', userDir], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.stdout.on('error', () => undefined);
  nodeRed.stdout.on('data', (chunk: Buffer) => {
    process.stdout.write(chunk);
    const url = /running at (http\S+)/.exec(String(chunk))?.[1];
    if (url && process.stdout.isTTY && !process.env.CI) openInBrowser(url);
  });
  // Node-RED saves its state as it stops, and logs through this process until then, even if the terminal is closed.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => nodeRed.kill(signal));
  nodeRed.on('exit', (code) => (process.exitCode = code ?? 1));
}

void main();
