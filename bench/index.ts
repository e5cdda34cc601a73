// Measures the library on seeded, simulated data: npm run bench -- [name...]
import { distance } from './library/distance';
import { finding } from './library/find';
import { learning } from './library/learning';
import { allDistances, channels, haversine, norms } from './library/metrics';
import { netSizes, paperGrowth, paperSizes } from './library/paper';
import { effort, pairs, ratios, steadiness } from './library/quality';
import { growth, large } from './library/scale';
import { proof, search } from './library/search';
import { runChosen } from './run';

const usual = {
  distance,
  haversine,
  channels,
  norms,
  distances: allDistances,
  find: finding,
  learn: learning,
  search,
  effort,
  pairs,
  steadiness,
  proof,
  ratios,
  large,
  growth,
};

runChosen(
  { ...usual, 'paper-sizes': paperSizes, 'paper-growth': paperGrowth, net: netSizes },
  process.argv.slice(2),
  Object.keys(usual),
);
