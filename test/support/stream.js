const { feedRows } = require('#src/stream/segment/feed');
const { rowsIn } = require('#src/stream/segment/payload-rows');
const { resolveSegmentSettings } = require('#src/stream/segment/segment-settings');
const { Source } = require('#src/stream/segment/source');

const NOW = Date.UTC(2025, 5, 14, 12);

/** What one topic's source makes of some payloads, up to the end of the stream. */
function readStream(payloads, { wordsAreStates, expectsStates, ...config } = {}) {
  const settings = { ...resolveSegmentSettings({ mode: 'gap', timeZone: 'UTC', ...config }), wordsAreStates };
  const source = new Source(settings, () => NOW);
  if (expectsStates) source.expectStates();
  const [readings, errors] = [[], []];
  let skipped = 0;
  const receiver = {
    sourceOf: () => source,
    add: (_, reading) => (reading ? readings.push(reading) : skipped++),
    retract: () => (skipped += readings.splice(0).length),
  };
  const steps = payloads.map((payload) => () => {
    const { rows, many, fields } = rowsIn(payload, settings, false);
    Array.from(feedRows(rows, undefined, { message: {}, many, fields }, () => '', receiver));
  });
  for (const step of [...steps, () => source.assertUnderstood()]) {
    try {
      step();
    } catch (error) {
      if (error.name !== 'InputError') throw error;
      errors.push(error.message);
    }
  }
  return {
    points: readings.map(({ values }) => (values.length === 1 ? values[0] : values)),
    times: readings.map(({ time }) => time),
    unit: readings.at(-1)?.unit,
    ...{ skipped, errors, guessed: source.guessed, availableFields: source.availableFields },
  };
}

module.exports = { NOW, readStream };
