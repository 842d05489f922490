import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { file, findProgram, folder, logveil } from '../support/index.js';

/** Gives a function that writes a workbench and opens it. Each test fails if its page reports an error or makes a request. */
export function useWorkbench() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram('chromium') });
  });
  afterAll(() => browser?.close());

  return async (flags = [], { expectsErrors = false } = {}) => {
    const path = join(folder(), 'workbench.html');
    expect(logveil(['workbench', '--out', path, ...flags], { key: '' }).status).toBe(0);
    const url = pathToFileURL(path).href;
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
    const page = await context.newPage();
    const trouble = [];
    context.on(
      'request',
      (request) => request.url() === url || /^blob:/.test(request.url()) || trouble.push(request.url()),
    );
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      if (!expectsErrors) expect(trouble).toEqual([]);
    });
    await page.goto(url);
    const bench = driverFor(page);
    await bench.settled();
    return { ...bench, page, path };
  };
}

function driverFor(page) {
  const settled = () => page.waitForSelector('#result[aria-busy=false]');
  const editor = (name) => page.getByRole('textbox', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name }).click();

  /** An editor draws only what is in view, so its text is read as a user would: select all, and copy. */
  async function textOf(name) {
    await editor(name).press('ControlOrMeta+a');
    return editor(name).evaluate((content) => {
      const clipboardData = new DataTransfer();
      content.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true, cancelable: true }));
      return clipboardData.getData('text/plain');
    });
  }

  async function paste(name, text) {
    await editor(name).focus();
    await editor(name).evaluate((content, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      content.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    await settled();
  }

  /** Does something that changes the rules or the log, and waits for the new result. */
  async function changing(action) {
    await page.evaluate(() => (document.getElementById('result').ariaBusy = null));
    await action();
    await settled();
  }

  return {
    settled,
    editor,
    tab,
    changing,
    inspector: page.locator('#inspector'),
    result: () => textOf('Result'),
    pasteLog: (text) => paste('Log', text),
    press: (name) => changing(() => page.getByRole('button', { name }).click()),
    pick: (kind, files) => changing(() => page.locator(`#${kind}-picker`).setInputFiles(files)),
    async typeRules(text) {
      await tab('Rule file');
      await editor('Rule file').press('ControlOrMeta+a');
      await paste('Rule file', text);
    },
    /** Drags the mouse over the first place where a text stands. */
    async select(text, pane = 'Log') {
      const box = await editor(pane).evaluate((content, wanted) => {
        const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
        while (!walker.nextNode().data.includes(wanted));
        const range = new Range();
        range.setStart(walker.currentNode, walker.currentNode.data.indexOf(wanted));
        range.setEnd(walker.currentNode, range.startOffset + wanted.length);
        return [...range.getClientRects()].map((rectangle) => rectangle.toJSON());
      }, text);
      await page.mouse.move(box[0].left + 1, box[0].top + 5);
      await page.mouse.down();
      await page.mouse.move(box.at(-1).right - 1, box.at(-1).top + 5);
      await page.mouse.up();
      await page.locator('#inspector .value').getByText(text, { exact: true }).waitFor();
    },
    async download() {
      const [saved] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: 'Download rule file' }).click(),
      ]);
      const text = readFileSync(await saved.path(), 'utf8');
      return { text, name: saved.suggestedFilename(), path: file(text, saved.suggestedFilename()) };
    },
  };
}
