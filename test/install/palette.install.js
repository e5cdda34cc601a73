const assert = require('node:assert/strict');
const { pathToFileURL } = require('node:url');
const { name: packageName } = require('../../package.json');
const { startNodeRed } = require('../support/node-red');
const { HOSTS } = require('../support/packages');
const { freshClone, pack, userDirWith } = require('./sources');

const SOURCES = {
  'a tarball': () => pack().tarball,
  'a git URL': () => `git+${pathToFileURL(freshClone())}`,
};

const flows = [
  { id: 'mean', type: 'dtw-mean', windowSize: 2, maxLength: 2, wires: [['out']] },
  { id: 'clusters', type: 'dtw-k-cluster', windowSize: 2, clusters: 2, maxLength: 2, wires: [['out'], []] },
  { id: 'out', type: 'probe' },
];
const sequences = [{ payload: [0, 0, 8, 8] }, { payload: [2, 2, 10, 10] }];

for (const [host, optionsOf] of Object.entries(HOSTS)) {
  describe(host, () => {
    let red;
    afterEach(() => red?.stop());

    for (const [source, specOf] of Object.entries(SOURCES)) {
      it(`installs the palette from ${source}, and learns a mean and clusters`, async () => {
        const options = optionsOf();
        red = await startNodeRed({ ...options, userDir: userDirWith(specOf(), options.execPath), flows });
        const [, nodeRed, node] = host.match(/(\d+) on Node (\d+)/);
        assert.match(red.log, new RegExp(`Node-RED version: v${nodeRed}\\.[^]*Node.js +version: v${node}\\.`));
        assert.doesNotMatch(red.log, /\[error\]|\[warn\] \[/);

        red.send('mean', ...sequences);
        assert.deepEqual((await red.take('out'))[0].payload, [1, 9]);
        red.send('clusters', ...sequences);
        assert.deepEqual((await red.take('out'))[0].payload.sort(), [
          [0, 8],
          [2, 10],
        ]);

        const get = async (route, accept) => (await fetch(`${red.url}/${route}`, { headers: { accept } })).text();
        assert.match(await get(`nodes/${packageName}/dtw-mean`, 'text/html'), /registerType[^]*best possible/);
        assert.match(await get('plugins', 'text/html'), /dtw-sidebar/);
        assert.equal(JSON.parse(await get('dtw/nodes/mean', 'application/json')).kind, 'mean');
      });
    }
  });
}
