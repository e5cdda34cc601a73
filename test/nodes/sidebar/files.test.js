const assert = require('node:assert/strict');
const { cutFiles } = require('#nodes/watch/files/read-files');
const { limitOptions } = require('#src/options/engine');
const { resolveOptions } = require('#src/options/option');
const { resolveWatchSettings } = require('#src/stream/watch/watch-settings');
const { csvOf, gpxOf, trip, washer } = require('./washer');

const { past: whole, cycles } = washer();
const past = whole.filter(({ time }) => time < cycles[3].start);

function cut(texts, { config = {}, field, ...listener } = {}) {
  const files = texts.map((text, at) => ({ name: `file ${at}`, pieces: [Buffer.from(text)] }));
  const errand = { files, field, settings: resolveWatchSettings(config).cutting, limits: resolveOptions(limitOptions) };
  return cutFiles(errand, { progress() {}, fields() {}, ...listener });
}
const startsIn = ({ logs }) => logs[0].cycles.map(({ start }) => Math.round(start / 20_000 - 0.5));

describe('dropped files', () => {
  const starts = startsIn(cut([csvOf(past)]));

  it('give the same cycles whole, newest first, or split in the middle of a cycle and out of order', () => {
    assert.equal(starts.length, 3);
    const middle = past.findIndex(({ time }) => time > cycles[1].start + 600_000);
    assert.deepEqual(startsIn(cut([csvOf(past.toReversed())])), starts);
    assert.deepEqual(startsIn(cut([csvOf(past.slice(middle)), csvOf(past.slice(0, middle))])), starts);
  });

  it('tell their progress in order', () => {
    const told = [];
    cut([csvOf(past)], { progress: (stage, share) => told.push(share + Number(stage === 'cutting')) });
    assert.deepEqual([told.at(-1), told], [2, told.toSorted((a, b) => a - b)]);
  });

  it('are read by their own columns if they lack those of the node, and by the one that is chosen', () => {
    const text = csvOf(past.map((row) => ({ ...row, amps: row.watts / 200 })));
    let offered;
    const found = cut([text], { config: { valueFields: 'ENERGY.Power' }, fields: (names) => (offered = names) });
    assert.deepEqual([found.field, offered], ['watts', ['watts', 'amps']]);
    assert.equal(cut([text], { field: 'amps' }).logs[0].cycles[0].peak, 9.75);
  });

  it('keep apart the machines that their rows name', () => {
    const rows = past.flatMap((row) => ['a', '__proto__'].map((plug) => ({ plug, ...row })));
    const { logs } = cut([csvOf(rows)], { config: { groupBy: 'payload.plug' } });
    assert.deepEqual(
      logs.map(({ topic, cycleCount }) => `${topic} ${cycleCount}`),
      ['a 3', '__proto__ 3'],
    );
  });

  it('give a trip for each GPX file, and name the one that cannot be read', () => {
    const { logs, warnings } = cut([gpxOf(trip(1)), '<gpx><trk', gpxOf(trip(0))]);
    assert.deepEqual(
      logs[0].cycles.map(({ metres }) => Math.round(metres / 1000)),
      [10, 10],
    );
    assert.match(warnings.join('\n'), /^file 1: .+$/);
  });

  it('are refused, with the cause, if none has a reading with a time', () => {
    assert.throws(() => cut(['watts\n1\n2\n3']), /^InputError: file 0: .*date and time/);
    for (const text of ['', 'time,watts', '\x89PNG\x01\x02']) assert.throws(() => cut([text]), /^InputError: file 0: /);
  });
});
