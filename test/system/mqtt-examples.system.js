const assert = require('node:assert/strict');
const mqtt = require('mqtt');
const { idIn, onBroker, readExample, withProbes } = require('../support/examples');
const { startMosquitto } = require('../support/mosquitto');
const { startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/waiting');

describe('the examples on MQTT, with a real broker', () => {
  let broker, red, flows, clients;

  async function run(words) {
    [broker, flows, clients] = [await startMosquitto(), readExample(words), []];
    red = await startNodeRed({ flows: withProbes(onBroker(flows, broker)) });
  }
  const breakHeater = () => fetch(`${red.url}/inject/${idIn(flows, 'break the heater')}`, { method: 'POST' });

  /** The latest payload of each topic, as a Home Assistant that has just started would know it. */
  async function listen() {
    const latest = {};
    const client = await mqtt.connectAsync(broker.url);
    clients.push(client);
    client.on('message', (topic, payload) => (latest[topic] = String(payload)));
    await client.subscribeAsync(['homeassistant/#', 'dtw/#']);
    return latest;
  }

  afterEach(async () => {
    const [errors, { log }] = [red.received('errors'), red];
    await Promise.all([red.stop(), ...clients.map((client) => client.endAsync())]);
    await broker.stop();
    assert.deepEqual(errors, []);
    assert.doesNotMatch(log, /\[error\]/);
  });

  it('give a phone a sentence for each finish and each alarm, and nothing else', async () => {
    await run('to a phone');
    const [{ payload: finish }] = await red.take('phone', 1, 90);
    await breakHeater();
    assert.match(finish, /^Washer finished: Programme 1, 1 h \d+ min, 0\.\d\d kWh$/);
    const alarm = await red.waitFor(
      'an alarm',
      () => red.received('phone').find(({ payload }) => !/finished/.test(payload)),
      90,
    );
    assert.match(alarm.payload, /^Washer: .*heating/);
  });

  it("announce a device by Home Assistant's rules, and keep its entities up to date", async () => {
    await run('Home Assistant');
    const latest = await listen();
    const isConfig = (topic) => /^homeassistant\/device\/[\w-]+\/config$/.test(topic);
    const topic = await red.waitFor('the discovery', () => Object.keys(latest).find(isConfig));
    const { device, origin, components, availability_topic: availability } = JSON.parse(latest[topic]);
    assert.ok(device.identifiers.length > 0 && device.name && origin.name);
    const entities = Object.values(components);
    assert.deepEqual(
      entities.map((entity) => [entity.name, entity.platform, entity.device_class, entity.unit_of_measurement]),
      [
        ['State', 'binary_sensor', 'running', undefined],
        ['Programme', 'sensor', undefined, undefined],
        ['Time left', 'sensor', 'duration', 'min'],
        ['Problem', 'binary_sensor', 'problem', undefined],
      ],
    );
    assert.equal(new Set(entities.map((entity) => entity.unique_id ?? assert.fail())).size, 4);

    const shown = (known) =>
      [availability, ...entities.map((entity) => entity.state_topic)].map((each) => known[each]).join('|');
    const until = (wanted) => red.waitFor(`${wanted}`, () => wanted.test(shown(latest)), 90);
    await until(/^online\|ON\|Programme 1\|[1-9]\d\|OFF$/);
    await breakHeater();
    await until(/^online\|OFF\|Programme 1\|0\|OFF$/);
    await until(/^online\|ON\|.*\|ON$/);
    const { kind, text } = JSON.parse(latest[components.problem.json_attributes_topic]);
    assert.equal(kind, 'deviation');
    assert.match(text, /heating/);

    await red.stop('SIGKILL');
    const later = await listen();
    await waitFor('the will', () => /^offline\|ON\|.*\|ON$/.test(shown(later)));
    assert.equal(later[topic], latest[topic]);
  });
});
