const assert = require('node:assert/strict');
const { INPUT_CODES } = require('#src/base/errors');
const { startFlow, stopFlow } = require('../../support/flow');

const rows = (row) => [row, row];

describe("an error's status", () => {
  afterEach(stopFlow);

  const INPUTS = [
    ['pick a value field', {}, rows({ left: 1, right: 2, middle: 3 })],
    ['field not found', { valueFields: 'amps' }, rows({ watts: 1 })],
    ['not a number', {}, [1, 'many', 3]],
    ['not a number', {}, [1, 'The value is ambiguous', 3]],
    ['time not understood', { timeField: 'at' }, rows({ at: 'soon', watts: 1 })],
    ['set decimal mark', {}, ['1,500', '2,500']],
    ['needs a list', {}, 7],
    ['no readings in it', {}, []],
    ['channels differ', {}, [[1, 2], [3]]],
    ['not a position', { metric: 'haversine' }, [1, 2]],
    ['units differ', {}, ['1 W', '2 V']],
    ['sources are mixed', { input: 'batch' }, [[1, 2].map((vehicle) => ({ vehicle, speed: 1 }))]],
    ['broken JSON', {}, '[1, 2'],
    ['reading incomplete', { missing: 'error' }, [1, null, 2]],
    ['too large', {}, [1e300, 1]],
    ['GeoJSON line has n…', {}, { type: 'LineString' }],
  ];
  for (const [text, config, payload] of INPUTS) {
    it(`is "${text}" for ${JSON.stringify(payload)}`, async () => {
      const flow = await startFlow([{ id: 'node', type: 'dtw-mean', ...config }]);
      await flow.send({ payload });
      const status = await flow.status();
      assert.deepEqual([status.fill, status.text], ['red', text], flow.seen.errors[0]?.error.message);
    });
  }

  const CONFIGS = [
    ['fix Detail', { maxLength: 0 }],
    ['fix Time zone', { timeZone: 'Mars' }],
    ['fix Engine', { engine: 'gone' }],
    ['no SIZE set', { windowSize: '${SIZE}' }],
  ];
  for (const [text, config] of CONFIGS) {
    it(`is "${text}" for the setting ${JSON.stringify(config)}`, async () => {
      const flow = await startFlow([{ id: 'node', type: 'dtw-mean', ...config }]);
      assert.equal((await flow.status()).text, text);
    });
  }

  it('has a text for each code', () => {
    const { cause } = require('../../../nodes/common/locales/en-US/runtime.json').status;
    assert.deepEqual(
      INPUT_CODES.filter((code) => !cause[code]),
      [],
    );
  });

  it('fits under a node, whatever its cause', () => {
    const { cause, limit } = require('../../../nodes/common/locales/en-US/runtime.json').status;
    assert.deepEqual(
      Object.values({ ...cause, ...limit }).filter((text) => text.length > 19),
      [],
    );
  });
});
