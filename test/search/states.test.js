const fc = require('fast-check');
const { mean } = require('#src/index');
const { listOf, weightsFor } = require('../support/arbitraries');
const { assertClose, checkProperty } = require('../support/check');
const { distinctPoints, leastCost, sequencesOver } = require('../support/naive');

describe('the mean of states', () => {
  it('shares the misfit out when costPower is above power', () => {
    assertClose(mean([[...'ac'], [...'ddb']], { metric: 'discrete', power: 1, costPower: 2 }).cost, 2);
  });

  it('is the optimum of a few short sequences, for any powers and weights', () => {
    const weighted = listOf(listOf(fc.constantFrom(...'abcd'), 5), 4).chain((list) =>
      fc.tuple(fc.constant(list), weightsFor(list)),
    );
    const settings = fc.record({
      power: fc.constantFrom(1, 2),
      costPower: fc.constantFrom(1, 2, 3, 4),
      maxLength: fc.integer({ min: 1, max: 4 }),
    });
    checkProperty(
      fc.property(weighted, settings, ([list, weights], drawn) => {
        const options = { ...drawn, weights, metric: 'discrete' };
        assertClose(
          mean(list, options).cost,
          leastCost(sequencesOver(distinctPoints(list), drawn.maxLength), list, options),
        );
      }),
      100,
    );
  });
});
