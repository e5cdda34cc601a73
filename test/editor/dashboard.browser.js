const assert = require('node:assert/strict');
const path = require('node:path');
const { idIn, onBroker, palettesOf, readExample, withProbes } = require('../support/examples');
const { startMosquitto } = require('../support/mosquitto');
const { linkedUserDir, startNodeRed } = require('../support/node-red');
const { installed } = require('../support/packages');
const { launchChromium, newPage } = require('./editor');

describe('the examples for Dashboard and worldmap, side by side, with a real broker', () => {
  const examples = ['MQTT to Dashboard', 'progress and history'].map(readExample);
  // They share their Dashboard's base and theme, as the editor does on import.
  const flows = [...new Map(examples.flat().map((node) => [node.id, node])).values()];
  let broker, red, browser;

  before(async function () {
    this.timeout(600_000);
    const modules = Object.assign({}, ...examples.map(palettesOf));
    const folder = installed(...Object.entries(modules).map((entry) => entry.join('@')));
    const userDir = linkedUserDir(Object.keys(modules).map((name) => [name, path.join(folder, 'node_modules', name)]));
    broker = await startMosquitto();
    red = await startNodeRed({ userDir, flows: withProbes(onBroker(flows, broker)) });
    browser = await launchChromium();
  });

  after(() => Promise.all([browser?.close(), red?.stop(), broker?.stop()]));
  afterEach(() => {
    assert.deepEqual(red.received('errors'), []);
    assert.doesNotMatch(red.log, /\[error\]/);
  });

  it("shows a wash's progress, its problem and the past washes", async () => {
    const page = await newPage(browser);
    await page.goto(`${red.url}/dashboard/washer`);
    await page.getByText(/^Programme 1, .* left$/).waitFor();
    const percent = async () =>
      Number(await page.locator('.nrdb-ui-progress [role=progressbar]').getAttribute('aria-valuenow'));
    await red.waitFor('the bar to be midway', async () => Math.abs((await percent()) - 50) < 40);
    await fetch(`${red.url}/inject/${idIn(flows, 'break the heater')}`, { method: 'POST' });
    await page.getByText(/^Washer: .*heating/).waitFor();
    const rows = page.locator('.nrdb-ui-table tbody tr');
    await rows
      .first()
      .getByText(/heating/)
      .waitFor();
    const [, programme, minutes, energy, verdict] = await rows.last().locator('td').allInnerTexts();
    assert.deepEqual([programme, verdict], ['Programme 1', 'fine']);
    assert.ok(Math.abs(minutes - 71) < 6 && Math.abs(energy - 0.73) < 0.08, `${minutes} min, ${energy} kWh`);
    await page.reload();
    await rows.nth(1).waitFor();
    await page.close();
  });

  it('draws the template on a chart', async () => {
    const page = await newPage(browser);
    await page.goto(`${red.url}/dashboard/templates`);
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
