const assert = require('node:assert/strict');
const fs = require('node:fs');
const { csvOf, gpxOf, trip, UNHEATED, washer } = require('../nodes/sidebar/washer');
const { startNodeRed } = require('../support/node-red');
const { describeInEditor } = require('./editor');

const RED_ALERT = [229, 72, 77];
const MARKUP = '<img src=x onerror="window.ran=true"> __total__ $t(sidebar.label)';
const flows = [
  { id: 'watch', type: 'dtw-watch', wires: [['events'], [], []] },
  { id: 'other', type: 'dtw-watch', wires: [[], [], []] },
  { id: 'events', type: 'probe' },
];

/** The sidebar of a watch node, as its user sees it. */
class Bench {
  constructor(editor) {
    this.editor = editor;
    this.page = editor.page;
    this.root = editor.page.locator('.dtw-sidebar');
  }

  press = (name) => this.root.getByRole('button', { name, exact: true }).first().click();
  tab = (name) => this.root.getByRole('tab', { name }).click();
  sees = (text) => this.root.getByText(text).first().waitFor();

  async has(selector, count) {
    await this.editor.red.waitFor(
      `${count} of ${selector}`,
      async () => (await this.root.locator(selector).count()) === count,
    );
  }

  async hasNames(...names) {
    const shown = () => this.root.locator('.dtw-name input').evaluateAll((boxes) => boxes.map(({ value }) => value));
    await this.editor.red.waitFor(`the names ${names}`, async () => String(await shown()) === String(names));
  }

  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.root.dispatchEvent('dragenter', { dataTransfer });
    await this.sees('Drop the files here');
    await this.root.dispatchEvent('drop', { dataTransfer });
  }

  async confirmFor(topic) {
    await this.root.locator('#dtw-file-topic').fill(topic);
    await this.root.locator('#dtw-confirm').click();
  }
}

describeInEditor("a watch node's sidebar", (open) => {
  async function start() {
    const bench = new Bench(await open({ flows }));
    await bench.editor.showShapes('watch');
    await bench.sees('Waiting for the first reading');
    return bench;
  }

  async function taught(machine, topic) {
    const bench = await start();
    await bench.drop({ 'washer.csv': csvOf(machine.past) });
    await bench.sees('12 cycles found');
    await bench.confirmFor(topic);
    await bench.has('.dtw-history li', 12);
    return bench;
  }

  it('shows a running cycle with its position, its end and its deviation, and takes "that was fine"', async () => {
    const machine = washer('cotton', UNHEATED);
    const bench = await taught(machine, 'washer');
    const { editor, page, root } = bench;
    const play = (end) => editor.red.send('watch', { topic: 'washer', payload: machine.until(end) });
    await bench.tab('Live');
    play(machine.cycles[12].start + 2_400_000);
    await bench.sees(/Programme 1 · (3[5-9]|4[0-4]) min left/);
    await bench.sees('Reading ENERGY.Power');
    for (const part of ['.dtw-mark-position', '.dtw-mark-end', '.dtw-current']) await bench.has(part, 1);
    assert.equal(await editor.pixelsOf(RED_ALERT), 0);

    // By keyboard alone. The large plot stays up to date, and keeps the cursor.
    await root.locator('.dtw-frame').focus();
    await page.keyboard.press('Enter');
    const large = root.getByRole('dialog');
    assert.ok((await large.locator('canvas').boundingBox()).width > 1000);
    for (const key of ['Home', 'Shift+ArrowRight']) await page.keyboard.press(key);
    const readout = large.locator('.dtw-readout');
    await readout.getByText(/^\d+ min · \d\d:\d\d · phase \d$/).waitFor();
    await readout.getByText('this cycle: 1,950 W').waitFor();
    play(machine.cycles[12].start + 3_600_000);
    await large.getByText(/(1[5-9]|2[0-4]) min left/).waitFor();
    await readout.getByText('this cycle: 1,950 W').waitFor();
    await page.keyboard.press('Escape');
    await bench.has('.dtw-large', 0);
    await root.locator('.dtw-cursor').hover();
    await bench.sees(/^usual range: /);

    play(machine.cycles[13].start + 1_800_000);
    await bench.sees('Something is wrong');
    await bench.sees(/heating/);
    assert.ok((await editor.pixelsOf(RED_ALERT)) > 50);
    await bench.press('Sound');
    await bench.has('.dtw-alarm', 0);
    assert.equal(await editor.pixelsOf(RED_ALERT), 0);
    await bench.press('End cycle');
    await bench.has('.dtw-verdict-sound', 1);
  });

  it('marks, forgets, names and merges at once, takes each back, and keeps them over a restart', async () => {
    const bench = await taught(washer(), MARKUP);
    const { editor, page, root } = bench;
    assert.match(
      await root.locator('.dtw-history li').first().innerText(),
      /^Jan \d, 2025, \d\d:\d\d\s+learned\s+Programme 2\s+2\d min · 0\.\d\d kWh$/,
    );
    await root.locator('.dtw-history button').first().focus();
    for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
    await bench.sees('usual range');

    /** Does it, takes it back, and does it again. */
    async function correct(act, isDone, isUndone) {
      for (const step of [act, isDone, () => bench.press('Undo'), isUndone, act, isDone]) await step();
    }
    const marking = (label) =>
      correct(
        () => bench.press(label),
        () => bench.has(`.dtw-verdict-${label.toLowerCase()}`, 1),
        () => bench.has('.dtw-verdict-learned', 1),
      );
    await marking('Faulty');
    await bench.press('The cycle before');
    await bench.has('.dtw-verdict-learned', 1);
    await marking('Sound');
    await bench.press('All cycles');
    await correct(
      async () => {
        await root.locator('.dtw-history button').last().click();
        await bench.press('Forget');
      },
      () => bench.has('.dtw-history li', 11),
      async () => {
        await bench.press('All cycles');
        await bench.has('.dtw-history li', 12);
      },
    );

    await bench.tab('Programmes');
    await bench.sees(/^6 cycles · /);
    await correct(
      async () => {
        await root.locator('.dtw-name input').first().fill(MARKUP);
        await page.keyboard.press('Enter');
        await bench.sees('Programme named');
      },
      () => bench.hasNames(MARKUP, 'Programme 2'),
      () => bench.hasNames('Programme 1', 'Programme 2'),
    );
    await root.locator('.dtw-card').last().getByRole('button', { name: 'Forget' }).click();
    await bench.hasNames(MARKUP);
    await bench.press('Undo');
    await bench.hasNames(MARKUP, 'Programme 2');
    await correct(
      async () => {
        await root.locator('.dtw-card select').last().selectOption({ label: MARKUP });
        await bench.press('Merge');
      },
      () => bench.hasNames(MARKUP),
      () => bench.hasNames(MARKUP, 'Programme 2'),
    );
    await bench.tab('History');
    await bench.has('.dtw-history li', 11);
    assert.equal(await page.evaluate(() => window.ran), undefined);

    await page.goto('about:blank');
    await editor.red.stop();
    editor.red = await startNodeRed({ userDir: editor.red.userDir });
    await editor.load();
    await editor.showShapes('watch');
    await bench.tab('History');
    await bench.has('.dtw-history li', 11);
    for (const mark of ['sound', 'faulty']) await bench.has(`.dtw-verdict-${mark}`, 1);
    assert.deepEqual(await root.locator('.dtw-programme').allTextContents(), Array(11).fill(MARKUP));
  });

  it('draws trends that lead to their cycles, and moves templates to a node that has had no reading', async () => {
    const bench = await taught(washer(), 'washer');
    const { editor, page, root } = bench;
    await root.getByRole('tab', { name: 'History' }).focus();
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
    await bench.has('canvas', 3);
    assert.deepEqual(await root.locator('h3').allTextContents(), ['Duration', 'Energy', 'Score']);
    await root.locator('#dtw-programme').selectOption({ label: 'Programme 1' });
    await bench.has('.dtw-legend :text("Programme 2")', 0);
    await root.locator('.dtw-frame').nth(1).focus();
    await page.keyboard.press('Home');
    await bench.sees(/^Programme 1: 0\.\d+ kWh$/);
    await page.keyboard.press('Enter');
    await bench.has('[name="history.earlier"]:disabled', 1);

    await bench.tab('Programmes');
    const [download] = await Promise.all([page.waitForEvent('download'), bench.press('Export')]);
    const buffer = fs.readFileSync(await download.path());
    await editor.showShapes('other');
    await bench.sees('Waiting for the first reading');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), bench.press('Import')]);
    await chooser.setFiles({ name: download.suggestedFilename(), mimeType: 'application/json', buffer });
    await bench.sees('2 templates');
    await bench.confirmFor('second');
    await bench.hasNames('Programme 1', 'Programme 2');
    await bench.press('Undo');
    await bench.sees('No programme yet');
  });

  it('reads a file of over 5 MB with progress, says what is wrong with another, and learns nothing unasked', async () => {
    const bench = await start();
    const { root } = bench;
    await bench.drop({ [MARKUP]: 'watts\n1\n2\n3' });
    await bench.sees(`${MARKUP}: `);
    await bench.sees('date and time');
    const rows = washer().past.map((row) => ({ ...row, amps: row.watts / 230, note: 'x'.repeat(1200) }));
    assert.ok(csvOf(rows).length > 6e6);
    await bench.drop({ 'large.csv': csvOf(rows) });
    await root.getByRole('progressbar').waitFor();
    await bench.sees('12 cycles found');
    await bench.has('.dtw-found li', 12);
    await root.locator('#dtw-column').selectOption('amps');
    await bench.sees(/readings · amps/);
    await bench.press('Cancel');
    await bench.sees('Waiting for the first reading');
  });

  it('learns a route from GPX files, and draws a detour to scale', async () => {
    const bench = await start();
    const { editor, root } = bench;
    await bench.drop(Object.fromEntries([0, 1, 2, 3, 4, 5].map((day) => [`${day}.gpx`, gpxOf(trip(day))])));
    await bench.sees('6 cycles found');
    await bench.confirmFor('bus');
    await bench.sees(/min · 10\.\d km/);
    editor.red.send('watch', { topic: 'bus', payload: trip(7, 900), flush: true });
    await bench.has('.dtw-verdict-unusual', 1);
    await root.locator('.dtw-history button').first().click();
    await bench.sees('900 m off');
    assert.ok((await editor.pixelsOf(RED_ALERT)) > 20);

    const spotAt = async (key) => {
      await root.locator('.dtw-frame').press(key);
      return root.locator('.dtw-spot').evaluate(({ offsetLeft, offsetTop }) => [offsetLeft, offsetTop]);
    };
    const [[west, south], [east, north]] = [await spotAt('Home'), await spotAt('End')];
    const [kilometres, pixels] = await root
      .locator('.dtw-scale')
      .evaluate((bar) => [parseFloat(bar.textContent), bar.offsetWidth]);
    const [high, wide] = [south - north, east - west].map((length) => (length * kilometres) / pixels);
    assert.ok(Math.abs(high - 10) < 0.4 && Math.abs(wide - 1.67) < 0.2, `${high} km by ${wide}`);
  });
});
