// Node-RED's editor in Chromium, used as a person would use it.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { chromium } = require('playwright-core');
const { startNodeRed } = require('../support/node-red');
const { HOSTS } = require('../support/packages');

const TYPES = ['watch', 'segment', 'mean', 'k-cluster', 'simplify', 'distance', 'find'];
const bare = (name, config) => ({ id: name, type: `dtw-${name}`, wires: [], ...config });

function launchChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const executablePath =
    process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, 'chromium')).find(fs.existsSync);
  assert.ok(executablePath, 'These tests need chromium on the PATH, or its path in CHROMIUM.');
  // Worldmap would fetch its tiles.
  const loopbackOnly = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--no-proxy-server', loopbackOnly] });
}

async function newPage(browser, options) {
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 }, locale: 'en-US', ...options });
  page.setDefaultTimeout(60_000);
  return page;
}

class Editor {
  errors = [];

  constructor(red, page) {
    Object.assign(this, { red, page });
    page.on('pageerror', (error) => this.errors.push(error.stack));
    page.on('console', (message) => {
      // Node-RED catches what a form throws, and logs it as ordinary text.
      const swallowed = /^(onedit|Validation error|\[@dtw-flows)/.test(message.text());
      if (message.type() === 'error' || swallowed) this.errors.push(`${message.text()} at ${message.location().url}`);
    });
  }

  async load(query = '') {
    await this.page.goto(`${this.red.url}/${query}`);
    await this.page.waitForFunction(() => window.RED?.workspaces?.active());
    await this.page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
  }

  node(id) {
    return this.page.locator(`g[id="${id}"] .red-ui-flow-node`);
  }

  /** What a person types into, which may stand for a hidden input. */
  field(name) {
    return this.page
      .locator(`:is(#node-config-input-${name}, #node-input-${name}, [id$="-input-${name}-shown"])`)
      .last();
  }

  row(name) {
    return this.page.locator('.dtw-row', { has: this.field(name) });
  }

  async edit(id) {
    await this.page.evaluate((id) => {
      const node = RED.nodes.node(id);
      if (node._def.category === 'config') RED.editor.editConfig('', node.type, id);
      else RED.editor.edit(node);
    }, id);
    await this.untilFormOpen();
  }

  /** Node-RED moves the focus once its tray has slid in, which would take the keys from a field. */
  async untilFormOpen() {
    await this.page.waitForFunction(() => document.activeElement.closest('.red-ui-tray')?.querySelector('.dtw-row'));
  }

  async done() {
    await this.page.locator('#node-config-dialog-ok, #node-dialog-ok').click();
    await this.page.locator('.red-ui-tray').waitFor({ state: 'detached' });
    await this.page.locator('#red-ui-editor-shade').waitFor({ state: 'hidden' });
  }

  async deploy() {
    await this.page.locator('#red-ui-header-button-deploy').click();
    await this.page.waitForFunction(() => !RED.nodes.dirty());
  }

  exported() {
    return this.page.evaluate(() => JSON.stringify(RED.nodes.createCompleteNodeSet()));
  }

  async showShapes(id) {
    await this.page.evaluate(() => RED.actions.invoke('dtw:show-shapes'));
    if (id) await this.page.locator('#dtw-node').selectOption(id);
  }

  sidebarText(text) {
    return this.page.locator('.dtw-figure').getByText(text).first().waitFor();
  }

  /** How many of the plot's pixels are about this colour. */
  pixelsOf(colour) {
    return this.page.locator('.dtw-figure canvas').evaluate((canvas, wanted) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 20 && wanted.every((part, channel) => Math.abs(data[at + channel] - part) < 12)) count++;
      }
      return count;
    }, colour);
  }
}

/** Runs a suite on each supported Node-RED. `open` starts one, and its editor must log no error. */
function describeInEditor(title, suite) {
  for (const [host, optionsOf] of Object.entries(HOSTS)) {
    describe(`${title}, in ${host}`, () => {
      let browser, hostOptions, editor;
      before(async function () {
        this.timeout(600_000);
        hostOptions = optionsOf();
        browser = await launchChromium();
      });
      after(() => browser?.close());
      afterEach(async () => {
        const errors = [...editor.errors];
        await editor.page.close();
        await editor.red.stop();
        assert.deepEqual(errors, []);
      });
      suite(async (options, queryFor = () => '') => {
        editor = new Editor(await startNodeRed({ ...hostOptions, ...options }), await newPage(browser));
        await editor.load(await queryFor(editor.red));
        return editor;
      });
    });
  }
}

module.exports = { bare, describeInEditor, Editor, launchChromium, newPage, TYPES };
