// Measures the library on seeded, simulated data: npm run bench -- [name...]
import { distance } from './library/distance';
import { finding } from './library/find';
import { paperGrowth, paperSizes } from './library/paper';
import { growth, large } from './library/scale';
import { proof, search } from './library/search';
import { runChosen } from './run';

const usual = { distance, find: finding, search, proof, large, growth };

runChosen(
  { ...usual, 'paper-sizes': paperSizes, 'paper-growth': paperGrowth },
  process.argv.slice(2),
  Object.keys(usual),
);
