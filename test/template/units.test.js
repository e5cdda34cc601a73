const assert = require('node:assert/strict');
const { follow, match, mean } = require('#src/index');

const LEVELS = [0.1, 2, 2, 2, 0.4, 0.4, 0.1];
const log = (more) => `Load (kW)\n${LEVELS.map((level) => level + more).join('\n')}`;
const live = (factor) => LEVELS.map((level) => ({ ENERGY: { Power: level * factor, Voltage: 230 } }));

describe('a template from a log, and live readings with another name', () => {
  const { template } = mean([-0.02, -0.01, 0, 0.01, 0.02, 0].map(log), { maxLength: 4 });

  it('converts watts to the kilowatts that it was learned in', () => {
    assert.ok(match(live(1000), template).distance < 1e-6);
    assert.equal(follow(live(1000).slice(0, 4), template).anomalous, false);
    assert.equal(match(live(3000), template).anomalous, true);
  });

  it('leaves values whose name is wrong about their unit', () => {
    assert.ok(match(live(1), template).distance < 1e-6);
  });
});
