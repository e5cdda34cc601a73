const path = require('node:path');
const { readExample } = require('../support/examples');
const { linkedUserDir, startNodeRed } = require('../support/node-red');
const { installed } = require('../support/packages');
const { launchChromium, newPage } = require('./editor');

const DASHBOARD = '@flowfuse/node-red-dashboard';
/** As docs/formats.md has it. */
const SET_UP = {
  ...{ xAxisType: 'linear', action: 'replace' },
  ...{ xAxisPropertyType: 'property', xAxisProperty: 'x', yAxisPropertyType: 'property', yAxisProperty: 'y' },
  ...{ categoryType: 'property', category: 'series', colors: ['#0000ff', '#ff0000'] },
};

/** Runs in the page: whether each colour, by its channel, has a long and level stretch. */
function hasLevelLines(channels) {
  const canvas = document.querySelector('.nrdb-ui-chart canvas');
  if (!canvas?.width) return false;
  const { width, height } = canvas;
  const { data } = canvas.getContext('2d').getImageData(0, 0, width, height);
  return channels.every((channel) => {
    const inRow = Array(height).fill(0);
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + channel] > 220 && data[at + 1] < 40) inRow[Math.floor(at / 4 / width)]++;
    }
    return Math.max(...inRow) > width / 4;
  });
}

describe('the format "chart", on a Dashboard chart that is set up as documented', () => {
  for (const [name, payload, channels] of [
    ['one line', [5, 5, 5, 9, 9, 9], [2]],
    ['a line for each channel', [0, 0, 0, 1, 1, 1].map((step) => [5 + step, 9 + step]), [2, 0]],
  ]) {
    it(`draws ${name}`, async function () {
      this.timeout(600_000);
      const example = readExample('MQTT');
      const version = example.find(({ type }) => type === 'global-config').modules[DASHBOARD];
      const chart = { ...example.find(({ type }) => type === 'ui-chart'), ...SET_UP };
      const simplify = { id: 'simplify', type: 'dtw-simplify', maxLength: 2, format: 'chart', wires: [[chart.id]] };
      const place = { z: chart.z, x: 100, y: 100 };
      const red = await startNodeRed({
        userDir: linkedUserDir([
          [DASHBOARD, path.join(installed(`${DASHBOARD}@${version}`), 'node_modules', DASHBOARD)],
        ]),
        flows: [
          ...example.filter(({ type }) => /^(tab|ui-(base|page|group|theme))$/.test(type)),
          ...[chart, { ...simplify, ...place }, { id: 'probe', type: 'probe', wires: [], ...place }],
        ],
      });
      const browser = await launchChromium();
      try {
        red.send('simplify', { payload });
        const page = await newPage(browser);
        await page.goto(`${red.url}/dashboard`);
        await page.waitForFunction(hasLevelLines, channels);
      } finally {
        await Promise.all([browser.close(), red.stop()]);
      }
    });
  }
});
