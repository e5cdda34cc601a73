// This palette's nodes in node-red-node-test-helper, with their real texts, a fake clock, and a record of what they do.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const FakeTimers = require('@sinonjs/fake-timers');
const helper = require('node-red-node-test-helper');
const Context = require('@node-red/runtime/lib/nodes/context');

const realTimeout = setTimeout;
const BUILT = path.join(__dirname, '../../dist');
const START = Date.UTC(2024, 0, 1);
const WATCHERS = [
  { id: 'catch', type: 'catch', wires: [['errors']] },
  { id: 'status', type: 'status', wires: [['statuses']] },
];

/** The helper loads no locales, so each node gets its built catalog here. A text that is missing throws. */
function withTexts(type, settings) {
  const folder = path.join(BUILT, 'nodes', type.replace('dtw-', ''));
  const catalog = JSON.parse(fs.readFileSync(path.join(folder, `locales/en-US/${type}.json`), 'utf8'));
  const text = (key, values) =>
    (
      key.split('.').reduce((part, name) => part?.[name], catalog) ??
      values?.defaultValue ??
      assert.fail(`No text for ${key}`)
    ).replace(/__(\w+)__/g, (_, name) => values[name] ?? assert.fail(`${key} lacks ${name}`));
  return (RED) => require(path.join(folder, type))({ ...RED, _: text, settings: { ...RED.settings, ...settings } });
}

function toFlow(nodes) {
  const ours = nodes.filter((node) => node.type !== 'dtw-engine');
  const complete = { id: 'complete', type: 'complete', scope: ours.map(({ id }) => id), wires: [['completed']] };
  const sinks = ['out', 'out2', 'errors', 'statuses', 'completed'].map((id) => ({ id, type: 'helper' }));
  const placed = [...ours.map((node) => ({ wires: [['out'], ['out2']], ...node })), ...WATCHERS, complete, ...sinks];
  const engines = nodes.filter((node) => node.type === 'dtw-engine');
  return [{ id: 'tab', type: 'tab' }, ...engines, ...placed.map((node) => ({ z: 'tab', x: 0, y: 0, ...node }))];
}

class Flow {
  /** What left by outputs 1 and 2, reached Catch, reached Complete, and was shown as a status. */
  seen = { out: [], out2: [], errors: [], completed: [], statuses: [] };
  heard = new WeakSet();

  constructor(nodes, clock) {
    this.nodes = nodes;
    this.clock = clock;
  }

  listen() {
    for (const [id, seen] of Object.entries(this.seen)) {
      const sink = helper.getNode(id);
      if (!this.heard.has(sink)) sink.on('input', (msg) => seen.push(msg));
      this.heard.add(sink);
    }
  }

  node = (id = this.nodes[0].id) => helper.getNode(id);

  /** Sends to the first node, and lets it handle the messages. */
  async send(...messages) {
    for (const msg of messages) this.node().receive(msg);
    await this.settle();
  }

  /** Lets messages cross the wires. It does not wait for threads. */
  async settle() {
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
  }

  async tick(milliseconds) {
    await this.clock.tickAsync(milliseconds);
    await this.settle();
  }

  async until(condition) {
    for (const end = performance.now() + 25_000; !condition();) {
      assert.ok(performance.now() < end, `Never: ${condition}. Caught: ${this.seen.errors[0]?.error.message}`);
      await new Promise((resolve) => realTimeout(resolve, 2));
    }
    await this.settle();
  }

  /** Waits for the next `count` messages at one of the places in `seen`, and removes them there. */
  async take(count = 1, place = 'out') {
    await this.until(() => this.seen[place].length >= count);
    return this.seen[place].splice(0, count);
  }

  /** The status once throttling has let it through. */
  async status() {
    await this.tick(500);
    return this.seen.statuses.at(-1).status;
  }

  /** What the nodes have logged at a level: 'WARN' or 'ERROR'. */
  logged(level) {
    const log = helper.log();
    return log.args.filter(([entry]) => entry.id && entry.level === log[level]).map(([entry]) => String(entry.msg));
  }

  /** A full deploy, of the same nodes or with the first one's config changed. */
  async redeploy(changes = {}) {
    await this.deploy([{ ...this.nodes[0], ...changes }, ...this.nodes.slice(1)]);
  }

  async deploy(nodes, type = 'full') {
    this.nodes = nodes;
    await helper.setFlows(toFlow(nodes), type);
    this.listen();
    await this.settle();
  }
}

/** Gives where the palette's pending timers were set. A library that an earlier test used may set its own at any time. */
function trackTimers(clock) {
  const origins = new Map();
  const { setTimeout: set } = clock;
  const tracked = (...args) => {
    const [timer, { stack }] = [set(...args), new Error('A timer was left.')];
    if (stack.includes(BUILT)) origins.set(Number(timer), stack);
    return timer;
  };
  // The clock has noted on its function how to put the real one back.
  clock.setTimeout = Object.assign(tracked, set);
  return () => [...origins].filter(([id]) => clock.timers.has(id)).map(([, stack]) => stack);
}

let clock, pendingTimers;

/**
 * `settings` go to Node-RED, and `modules` register other node types. The clock is fake and starts at `START`, or at
 * `now`. Call `stopFlow` after each test.
 */
async function startFlow(nodes, { settings = {}, credentials, now = START, modules = [] } = {}) {
  clock = FakeTimers.install({
    now,
    toFake: ['setTimeout', 'clearTimeout', 'Date', 'hrtime'],
    shouldClearNativeTimers: true,
  });
  pendingTimers = trackTimers(clock);
  const types = [...new Set(nodes.map((node) => node.type))]
    .filter((type) => type.startsWith('dtw-'))
    .map((type) => withTexts(type, settings));
  const flow = new Flow(nodes, clock);
  helper.settings(settings);
  // The helper opens no context store, but it waits for what a node's module returns.
  await helper.load([...types, ...modules, () => Context.load()], toFlow(nodes), credentials);
  flow.listen();
  await flow.settle();
  return flow;
}

/** Stops the flow as a shutdown does, and returns how many of the palette's timers were left running. */
async function stopFlow() {
  if (!clock) return 0;
  await helper.clearFlows();
  await Context.close();
  const timers = pendingTimers();
  for (const origin of timers) console.error(origin);
  clock.uninstall();
  clock = undefined;
  Context.init({});
  await helper.unload();
  return timers.length;
}

module.exports = { START, startFlow, stopFlow };
