// Payloads for fuzzing: anything at all, and things close enough to readings to get deep into the reader.
const fc = require('fast-check');

// prettier-ignore
const name = fc.constantFrom(
  'time', 'ts', 'date', 'value', 'x', 'y', 'lat', 'lon', 'state', 'id', '_field', 'type', 'coordinates', 'geometry',
  'points', 'times', 'fields', 'values', 'columns', 'data', 'line', '__proto__', 'constructor', 'toString', 'length',
);
// prettier-ignore
const word = fc.constantFrom(
  '', 'NaN', 'on', '1,5', '1,234', '1.234,5', '2025-06-14', '03/04/2025', '13/04/25 1:00 pm', '10:00', '1e999', 'idle',
  'Point', 'Feature', 'LineString', 'Polygon', 'Buffer', '"', '{', '[1]', 1749913445, 1749913445000, -1e308, 1e308,
);
const cell = fc.oneof(word, name, fc.integer(), fc.double(), fc.date(), fc.constant(null), fc.string());
const { nested } = fc.letrec((tie) => ({
  nested: fc.oneof(
    { maxDepth: 4 },
    cell,
    fc.array(tie('nested'), { maxLength: 4 }),
    fc.dictionary(name, tie('nested'), { maxKeys: 4 }),
  ),
}));
const separator = fc.constantFrom(',', ';', '\t', ' ', '\n', '\r\n');
const text = fc.array(fc.tuple(fc.oneof(word, name, fc.nat(99)), separator)).map((parts) => parts.flat().join(''));
const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withTypedArray: true,
  withNullPrototype: true,
  withSparseArray: true,
  withBoxedValues: true,
});

const payloads = fc.oneof(
  anything,
  nested,
  text,
  fc.array(cell),
  fc.array(fc.array(cell, { minLength: 2, maxLength: 2 })),
  fc.array(fc.dictionary(name, cell, { maxKeys: 3 })),
  nested.map((value) => JSON.stringify(value)),
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
);

const readingSettings = fc.record(
  {
    valueFields: fc.oneof(name, fc.constantFrom('0', 'x,y', ',', '__proto__.polluted')),
    timeField: fc.oneof(name, fc.constantFrom('0', 'date,time')),
    timeFormat: fc.constantFrom('seconds', 'excel', 'dd/MM/yyyy', 'HH:mm'),
    timeZone: fc.constant('Europe/Berlin'),
    decimal: fc.constantFrom('.', ','),
    missing: fc.constantFrom('interpolate', 'error'),
  },
  { requiredKeys: [] },
);

module.exports = { payloads, readingSettings: fc.oneof(fc.constant({}), readingSettings) };
