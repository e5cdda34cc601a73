const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { text } = require('node:stream/consumers');
const { linkedUserDir, startNodeRed } = require('../support/node-red');
const { installed } = require('../support/packages');

const PALETTE = 'node-red-contrib-influxdb';
const T = Date.UTC(2025, 5, 14);

describe('the format "influx", through the real influxdb out node', () => {
  const written = [];
  const database = http.createServer(async (request, response) => {
    written.push(await text(request));
    response.writeHead(204).end();
  });

  before(() => once(database.listen(0, '127.0.0.1'), 'listening'));
  after(() => database.close());

  for (const [influxdbVersion, ticksInMillisecond] of [
    ['1.x', 1_000_000n],
    ['2.0', 1n],
  ]) {
    it(`writes a point for each phase to InfluxDB ${influxdbVersion}`, async () => {
      const { port } = database.address();
      const address = { hostname: '127.0.0.1', port, protocol: 'http', url: `http://127.0.0.1:${port}` };
      const target = { org: 'home', bucket: 'cycles', measurement: 'cycle', precisionV18FluxV20: 'ms' };
      const red = await startNodeRed({
        userDir: linkedUserDir([[PALETTE, path.join(installed(`${PALETTE}@0.7.0`), 'node_modules', PALETTE)]]),
        flows: [
          { id: 'server', type: 'influxdb', influxdbVersion, database: 'cycles', ...address },
          { id: 'simplify', type: 'dtw-simplify', maxLength: 2, format: 'influx', wires: [['out']] },
          { id: 'out', type: 'influxdb out', influxdb: 'server', ...target, wires: [] },
          { id: 'probe', type: 'probe' },
        ],
      });
      try {
        red.send('simplify', { topic: 'washer', payload: [5, 5, 9], times: [T, T + 1000, T + 2000] });
        await red.waitFor('a write', () => written.length > 0);
        const lines = written.pop().split('\n');
        assert.deepEqual(
          lines.map((line) => line.split(/[, ]/).sort()),
          [
            [BigInt(T) * ticksInMillisecond, 'cycle phase=1 samples=2 seconds=1 topic=washer value=5'],
            [BigInt(T + 2000) * ticksInMillisecond, 'cycle phase=2 samples=1 seconds=0 topic=washer value=9'],
          ].map((parts) => parts.join(' ').split(' ')),
        );
      } finally {
        await red.stop();
      }
    });
  }
});
