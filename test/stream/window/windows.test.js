const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkProperty } = require('../../support/check');
const { range } = require('../../support/cycles');
const { WindowRig } = require('../../support/windows');

const sizeAndStep = fc
  .integer({ min: 1, max: 6 })
  .chain((size) => fc.tuple(fc.constant(size), fc.integer({ min: 1, max: size })));
const interruption = fc.constantFrom('none', 'none', 'finish', 'restart');

/** Finished windows are collected, and a restart must bring the others back. */
function interrupt(rig, how, finished) {
  if (how === 'finish') finished.push(...rig.finish());
  if (how === 'restart') rig.restart();
}

describe('windows by count', () => {
  it('cuts each group as slicing its sequences would, wherever restarts fall', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('a', '__proto__', ''), interruption), { maxLength: 40 });
    checkProperty(
      fc.property(sizeAndStep, steps, ([windowSize, windowStep], events) => {
        const rig = new WindowRig({ windowSize, windowStep });
        const finished = [];
        events.forEach(([group, how], number) => {
          rig.add(number, { group });
          interrupt(rig, how, finished);
        });
        finished.push(...rig.finish());
        for (const group of ['a', '__proto__', '']) {
          const own = range(events.length).filter((number) => events[number][0] === group);
          const starts = range(own.length).filter((at) => at % windowStep === 0 && at + windowSize <= own.length);
          assert.deepEqual(
            finished.filter((window) => window.group === group).map(({ numbers }) => numbers),
            starts.map((at) => own.slice(at, at + windowSize)),
          );
        }
      }),
    );
  });

  it('keeps nothing once its windows are finished', () => {
    const rig = new WindowRig({ windowSize: 3, windowStep: 2 });
    range(8).forEach((number) => rig.add(number));
    rig.windows.flush('a', 'flush');
    assert.deepEqual(rig.finishNumbers().at(-1), [6, 7]);
    assert.deepEqual([rig.windows.groups.size, rig.snapshots.size], [0, 0]);
  });

  it('settles a sequence once, with the first window that has it', () => {
    const rig = new WindowRig({ windowSize: 2, windowStep: 1 });
    const settled = [];
    range(3).forEach((number) => rig.add(number, { hold: () => () => settled.push(number) }));
    assert.deepEqual(settled, []);
    rig.finish();
    rig.windows.reset('a');
    assert.deepEqual(settled, [0, 1, 2]);
  });

  it('cuts what it holds anew when the size has changed', () => {
    const rig = new WindowRig({ windowSize: 20 });
    range(5).forEach((number) => rig.add(number));
    rig.restart({ windowSize: 2 });
    rig.add(5);
    assert.deepEqual(rig.finishNumbers().map(String), ['0,1', '2,3', '4,5']);
  });

  it('opens the sequences of a window again if its record is lost', () => {
    const rig = new WindowRig({ windowSize: 2 });
    range(2).forEach((number) => rig.add(number));
    rig.restart(undefined, new Map([...rig.saved()].filter(([name]) => !name.startsWith('window'))));
    assert.deepEqual(rig.finishNumbers(), [[0, 1]]);
  });
});

describe('windows by time', () => {
  it('puts each event in every window that covers it and is still open, or refuses it as late', () => {
    const steps = fc.array(fc.tuple(fc.integer({ min: -4, max: 6 }), interruption), { maxLength: 30 });
    checkProperty(
      fc.property(sizeAndStep, fc.nat(3), steps, ([windowSize, windowStep], latenessSeconds, events) => {
        const rig = new WindowRig({ window: 'time', windowTime: 'event', windowSize, windowStep, latenessSeconds });
        const [finished, expected] = [[], new Map()];
        let [time, watermark] = [0, -Infinity];
        events.forEach(([jump, how], number) => {
          time += jump;
          const starts = range(windowSize, time - windowSize + 1).filter(
            (start) => start % windowStep === 0 && start + windowSize > watermark,
          );
          const add = () => rig.add(number, { eventTime: time * 1000 });
          if (starts.length === 0) assert.throws(add, { code: 'latenessSeconds' });
          else add();
          for (const start of starts) expected.set(start, [...(expected.get(start) ?? []), number]);
          watermark = Math.max(watermark, time - latenessSeconds);
          interrupt(rig, how, finished);
        });
        assert.deepEqual(
          [...finished, ...rig.finish()].map(({ start, numbers }) => [start / 1000, numbers.sort((a, b) => a - b)]),
          [...expected].filter(([start]) => start + windowSize <= watermark).sort(([a], [b]) => a - b),
        );
      }),
      500,
    );
  });

  it('closes by arrival when the clock reaches the end, also after a restart', () => {
    const rig = new WindowRig({ window: 'time', windowSize: 10, windowStep: 5 });
    rig.now = 7000;
    assert.equal(rig.add(0), 10_000);
    rig.now = 10_000;
    assert.equal(rig.windows.tick(), 15_000);
    assert.deepEqual(rig.finishNumbers(), [[0]]);
    rig.add(1);
    rig.now = 99_000;
    rig.restart();
    assert.deepEqual(rig.finishNumbers(), [[0, 1], [1]]);
  });

  it('flushes open windows one by one, and then takes old times again', () => {
    const rig = new WindowRig({ window: 'time', windowTime: 'event', windowSize: 10, latenessSeconds: 15 });
    [101, 112, 103].forEach((seconds) => rig.add(seconds, { eventTime: seconds * 1000 }));
    rig.windows.flush('a', 'flush');
    rig.add(1, { eventTime: 1000 });
    assert.deepEqual(rig.finishNumbers(), [[101, 103], [112]]);
  });

  it('refuses an event without a time', () => {
    assert.throws(() => new WindowRig({ window: 'time', windowTime: 'event' }).add(0), /msg\.timestamp/);
  });
});

describe('windows of any kind', () => {
  it('flushes an idle group, and forgets it when that window is finished', () => {
    const rig = new WindowRig({ window: 'manual', idleSeconds: 60 });
    assert.equal(rig.add(0), 60_000);
    rig.now = 60_000;
    rig.windows.tick();
    assert.equal(rig.finish()[0].closedBy, 'idle');
    assert.deepEqual([rig.windows.tick(), rig.snapshots.size], [Infinity, 0]);
  });

  for (const [code, limit] of Object.entries({ maxGroups: 2, maxWaitingJobs: 2, maxBufferedBytes: 1200 })) {
    it(`refuses a sequence past ${code}, and has room again later`, () => {
      const rig = new WindowRig({ windowSize: 1 }, { [code]: limit });
      const add = (number) => rig.add(number, { group: `g${number}` });
      range(2).forEach(add);
      assert.throws(() => add(2), { code, message: new RegExp(`${code} is ${limit}`) });
      assert.deepEqual(rig.finishNumbers(), [[0], [1]]);
      range(2, 3).forEach(add);
      assert.deepEqual(rig.finishNumbers(), [[3], [4]]);
    });
  }

  it('refuses a step that skips sequences, and a fraction of a sequence', () => {
    assert.throws(() => new WindowRig({ windowSize: 2, windowStep: 3 }), /at most windowSize/);
    assert.throws(() => new WindowRig({ windowSize: 2.5 }), /whole numbers/);
  });
});
