const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('./node-red');

const folder = path.join(root, 'examples');
const exampleNames = fs.readdirSync(folder).map((file) => path.basename(file, '.json'));

function readExample(words) {
  const name = exampleNames.find((each) => each.includes(words));
  return JSON.parse(fs.readFileSync(path.join(folder, `${name}.json`), 'utf8'));
}

/** The id of the first node with this name or type. */
function idIn(flows, nameOrType) {
  const found = flows.find(({ name, type }) => name === nameOrType || type === nameOrType);
  return found?.id ?? assert.fail(`The flow has no ${nameOrType}.`);
}

/** Each Function node has a Math of its own. */
const SEED = 'let state = 2021; Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;';
const seeded = (node) => (node.type === 'function' ? { ...node, initialize: SEED + node.initialize } : node);

/** Seeds the simulations, adds a probe of the same name beside each Debug node, and `errors` behind a Catch node. */
function withProbes(flows) {
  const place = { z: idIn(flows, 'tab'), x: 100, y: 600, wires: [] };
  const debugs = new Map(flows.filter(({ type }) => type === 'debug').map(({ id, name }) => [id, name]));
  const tapped = (targets) => targets.flatMap((id) => (debugs.has(id) ? [id, debugs.get(id)] : id));
  return [
    ...flows.map(seeded).map((node) => (node.wires ? { ...node, wires: node.wires.map(tapped) } : node)),
    ...[...debugs.values(), 'errors'].map((id) => ({ ...place, id, type: 'probe' })),
    { ...place, id: 'catch', type: 'catch', wires: [['errors']] },
  ];
}

/** The palettes that an example needs beside this one, with their versions. */
const palettesOf = (flows) => flows.find(({ type }) => type === 'global-config')?.modules ?? {};

const onBroker = (flows, { port }) => flows.map((node) => (node.type === 'mqtt-broker' ? { ...node, port } : node));

module.exports = { exampleNames, idIn, onBroker, palettesOf, readExample, withProbes };
