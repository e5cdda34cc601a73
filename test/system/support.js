// Every sequence in these tests is numbered: it holds its number, and nothing else. With `maxLength: 1`, a window's
// mean is the average of its numbers and its cost their scatter, so a result shows which sequences it was made from.
const assert = require('node:assert/strict');
const mqtt = require('mqtt');
const { range } = require('../support/cycles');
const { startMosquitto } = require('../support/mosquitto');
const { startNodeRed } = require('../support/node-red');
const redis = require('../support/redis');

const WINDOW = 4;
const PERSISTENT = { contextStorage: { default: { module: 'localfilesystem' } } };

const numbered = (number, topic = 'a', length = 2) => ({ topic, number, payload: Array(length).fill(number) });
const numberedFrom = (first, count, ...rest) => range(count, first).map((number) => numbered(number, ...rest));

/** A mean node, with the probes `out`, `errors` and `statuses`. */
function meanFlow(engine = {}, mean = {}) {
  const config = { windowSize: WINDOW, maxLength: 1, engine: 'engine', ...mean };
  return [
    { id: 'engine', type: 'dtw-engine', ...engine },
    { id: 'mean', type: 'dtw-mean', ...config, wires: [['out']] },
    { id: 'catch', type: 'catch', wires: [['errors']] },
    { id: 'status', type: 'status', wires: [['statuses']] },
    ...['out', 'errors', 'statuses'].map((id) => ({ id, type: 'probe' })),
  ];
}

const onQueue = (redisUrl, engine) => meanFlow({ runOn: 'queue', redisUrl, ...engine });

/** The numbers in a result's window. No other distinct whole numbers have so little scatter as consecutive ones. */
function numbersOf({ payload: [average], window: { count }, dtw: { cost }, templates: [{ samples }] }) {
  const scatter = (samples.mean * count * (count ** 2 - 1)) / 12;
  assert.ok(Math.abs(cost - scatter) <= 1e-6 * scatter, `the window around ${average} is not of consecutive numbers`);
  return range(count, Math.round(average - (count - 1) / 2));
}

/** The numbers in a caught message: a failed window's, or a refused sequence's own. */
const reportedIn = (msg) => (msg.window ? msg.payload.map(([number]) => number) : [msg.number]);

/** Waits until `count` sequences of the topic are accounted for, and checks that each was, once, and in order. */
async function assertAccountedFor(red, count, { topic = 'a', earlier = [] } = {}) {
  const ofTopic = (messages) => messages.filter((msg) => msg.topic === topic);
  const computed = () => ofTopic([...earlier, ...red.received('out')]).flatMap(numbersOf);
  const reported = () => ofTopic(red.received('errors')).flatMap(reportedIn);
  await red.waitFor(`${count} sequences of ${topic}`, () => computed().length + reported().length >= count, 120);
  const failed = new Set(reported());
  assert.equal(failed.size, reported().length, 'a sequence was reported twice');
  assert.deepEqual(
    computed(),
    range(count).filter((number) => !failed.has(number)),
  );
  return reported();
}

const waitForStatus = (red, pattern) =>
  red.waitFor(`the status ${pattern}`, () => pattern.test(red.received('statuses').at(-1)?.status.text));

async function startMqttClient(url) {
  const client = await mqtt.connectAsync(url);
  return { client, stop: () => client.end(true) };
}

/** Starters of things that end after each test of the enclosing suite, even one that timed out. */
function processes() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((each) => each.stop('SIGKILL'))));
  const tracked =
    (start) =>
    async (...args) =>
      started[started.push(await start(...args)) - 1];
  return {
    nodeRed: tracked(startNodeRed),
    redis: tracked(redis.startRedis),
    worker: tracked(redis.startWorker),
    mosquitto: tracked(startMosquitto),
    mqttClient: tracked(startMqttClient),
  };
}

module.exports = {
  assertAccountedFor,
  meanFlow,
  numbered,
  numberedFrom,
  numbersOf,
  onQueue,
  PERSISTENT,
  processes,
  waitForStatus,
  WINDOW,
};
