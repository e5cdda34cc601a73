const assert = require('node:assert/strict');
const { range } = require('../support/cycles');
const { askProcess, WATCHED } = require('../support/watched');
const { meanFlow, processes } = require('./support');

// Kept, this many sequences would fill the heap twice over.
const COUNT = 1000;
const LENGTH = 20_000;
const HEAP_MEGABYTES = 160;

/** Slow to average. A sequence's number goes in as its channel's name, and comes out in its window's template. */
const ripple = JSON.stringify(range(LENGTH).map((at) => (at * 7919) % 101));

describe('input over MQTT at ten times the rate that can be served', () => {
  const start = processes();

  it('is computed in order or refused by name, within a memory cap, and the node recovers', async () => {
    const broker = await start.mosquitto(['max_queued_messages 0']);
    const engine = { threads: 1, maxBufferedBytes: 4 * 2 ** 20 };
    const flows = [
      ...meanFlow(engine, { windowSize: 1, maxLength: 8 }).filter(({ id }) => id !== 'catch'),
      { id: 'broker', type: 'mqtt-broker', broker: '127.0.0.1', port: broker.port, protocolVersion: 4 },
      { id: 'in', type: 'mqtt in', broker: 'broker', topic: 'a', qos: '1', datatype: 'json', wires: [['number']] },
      {
        id: 'number',
        type: 'function',
        func: 'return { topic: msg.topic, ...msg.payload, fields: [`n${msg.payload.number}`] };',
        wires: [['mean']],
      },
      { id: 'catch', type: 'catch', wires: [['shorten']] },
      {
        id: 'shorten',
        type: 'function',
        func: 'return { number: msg.number, code: msg.error.code };',
        wires: [['errors']],
      },
    ];
    const red = await start.nodeRed({
      flows,
      execArgv: [...WATCHED.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`],
    });
    const { client } = await start.mqttClient(broker.url);
    let sent = 0;
    const publish = (options) =>
      client.publishAsync('a', `{"number":${sent++},"payload":${ripple}}`, { qos: 1, ...options });
    const [out, errors] = [red.received('out'), red.received('errors')];
    const caughtUp = () => red.waitFor('every sequence', () => out.length + errors.length >= sent, 200);
    await publish({ retain: true });
    await caughtUp();

    // Ten for each that is served, whatever this machine's speed, and more whenever the node has run dry.
    while (sent < COUNT) {
      await red.waitFor('a result', () => sent < 10 * out.length || out.length + errors.length >= sent);
      await publish();
    }
    await caughtUp();
    await publish();
    await caughtUp();

    const refused = new Set(errors.map(({ number }) => number));
    assert.deepEqual(new Set(errors.map(({ code }) => code)), new Set(['maxBufferedBytes']));
    assert.deepEqual([refused.size, refused.has(sent - 1)], [errors.length, false]);
    assert.deepEqual(
      out.map(({ templates }) => Number(templates[0].fields[0].slice(1))),
      range(sent).filter((number) => !refused.has(number)),
    );
    assert.ok((await askProcess(red, 'count')).peakRss < 2.5 * HEAP_MEGABYTES * 2 ** 20);
  });
});
