import { findBrowser } from '@wstap/proxy/testing/browser';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

export const QUIET = ['--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** An installed Chrome, Chromium or Edge or, on Linux without one, the Chromium from npm. */
export async function browserPath() {
  try {
    return findBrowser(process.env.WSTAP_BROWSER);
  } catch (error) {
    if (process.platform !== 'linux') throw error;
  }
  // Told that it is on Lambda, the package also unpacks the system libraries that a bare machine lacks.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** Gives a test file one browser. Pages close with their test, which fails if one of them threw. */
export function useBrowser(args = []) {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: await browserPath(), args: [...QUIET, ...args] });
  });
  afterAll(() => browser?.close());

  return async function openPage(url, options = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options,
    });
    const page = await context.newPage();
    const problems = [];
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Waits for a locator's text, with white space folded. */
export const expectText = (locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' '));

export const rowsOf = (page, list) => page.getByRole('listbox', { name: list }).getByRole('option');

export const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());

/** Opens the browser's own WebSocket, as `socket` in the page; see also `closeEventIn`. */
export function openSocket(page, url) {
  return page.evaluate((address) => {
    const socket = new WebSocket(address);
    const closed = new Promise((resolve) =>
      socket.addEventListener('close', ({ code, reason, wasClean }) => resolve({ code, reason, wasClean })),
    );
    Object.assign(window, { socket, socketClosed: closed });
    return Promise.race([
      closed,
      new Promise((resolve) => socket.addEventListener('open', () => resolve(null))),
    ]);
  }, url);
}

export const closeEventIn = (page) => page.evaluate(() => window.socketClosed);

/** Drops a file, of text or bytes, on the page. */
export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], fileName));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}
