const assert = require('node:assert/strict');
const path = require('node:path');
const { idIn, readExample, withProbes } = require('../support/examples');
const { startMosquitto } = require('../support/mosquitto');
const { linkedUserDir, startNodeRed } = require('../support/node-red');
const { installed } = require('../support/packages');
const { launchChromium, newPage } = require('./editor');

describe('the MQTT example, with a real broker, Dashboard and worldmap', () => {
  let broker, red, browser;

  before(async function () {
    this.timeout(600_000);
    const example = readExample('MQTT');
    const { modules } = example.find(({ type }) => type === 'global-config');
    const folder = installed(...Object.entries(modules).map((entry) => entry.join('@')));
    const userDir = linkedUserDir(Object.keys(modules).map((name) => [name, path.join(folder, 'node_modules', name)]));
    broker = await startMosquitto();
    const flows = example.map((node) =>
      node.id === idIn(example, 'mqtt-broker') ? { ...node, port: broker.port } : node,
    );
    red = await startNodeRed({ userDir, flows: withProbes(flows) });
    browser = await launchChromium();
  });

  after(() => Promise.all([browser?.close(), red?.stop(), broker?.stop()]));
  afterEach(() => assert.deepEqual(red.received('errors'), []));

  it('draws the template on a chart', async () => {
    const page = await newPage(browser);
    await page.goto(`${red.url}/dashboard`);
    // The heating phase is a long, level stretch of the line, in the chart's upper half.
    await page.waitForFunction(() => {
      const canvas = document.querySelector('.nrdb-ui-chart canvas');
      if (!canvas?.width) return false;
      const { width, height } = canvas;
      const { data } = canvas.getContext('2d').getImageData(0, 0, width, height >> 1);
      const blueInRow = Array(height).fill(0);
      for (let at = 0; at < data.length; at += 4) {
        if (data[at] < 40 && data[at + 2] > 220) blueInRow[Math.floor(at / 4 / width)]++;
      }
      return Math.max(...blueInRow) > width / 10;
    });
    await page.close();
  });

  it('draws the route on a map', async () => {
    const page = await newPage(browser);
    await page.goto(`${red.url}/worldmap/`);
    const drawn = await page.waitForFunction(() => window.polygons?.['simulated/van/position']?.getLatLngs());
    const points = await drawn.jsonValue();
    assert.ok(points.length > 16 && points.every(({ lat, lng }) => Math.abs(lat - 52.1) + Math.abs(lng - 5.1) < 0.1));
    await page.close();
  });
});
