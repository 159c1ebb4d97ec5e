import { join } from 'node:path';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { expectText, useBrowser } from './support/browser.ts';
import { tabFaults } from './support/keyboard.ts';
import { layoutFaults } from './support/layout-faults.ts';
import { busyScene, emptyScene, failingScene } from './support/scenes.ts';
import { settle, show, watch } from './support/views.ts';

const openPage = useBrowser();

const SCREENS = [
  { width: 1920, height: 1080 },
  { width: 1440, height: 900 },
  { width: 1024, height: 768 },
];
/** A tenth of what Web Vitals calls good. */
const MAX_SHIFT = 0.01;
const SLOW = { timeout: 300_000 };

async function axeFaults(page, colorScheme, options = {}) {
  await page.emulateMedia({ colorScheme });
  const violations = await page.evaluate(async (given) => {
    const scope = document.querySelector('dialog') ?? document;
    return (await window.axe.run(scope, { resultTypes: ['violations'], ...given })).violations;
  }, options);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 150)}`);
}

async function photograph(page, name) {
  if (!process.env.WSTAP_SCREENSHOTS) return;
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(process.env.WSTAP_SCREENSHOTS, `${name} ${colorScheme}.png`) });
  }
}

/** Checks what is on show: at each width, in each theme, and from the keyboard. */
async function check(page, name) {
  const faults = (await page.evaluate(() => window.shifts))
    .filter(({ value }) => value > MAX_SHIFT)
    .map(({ moved }) => `jumped: ${moved.join(', ')}`);
  for (const screen of SCREENS) {
    await page.setViewportSize(screen);
    await settle(page);
    faults.push(...(await page.evaluate(layoutFaults)).map((fault) => `at ${screen.width}, ${fault}`));
    await photograph(page, `${name} ${screen.width}`);
  }
  faults.push(...(await tabFaults(page)));
  await page.evaluate(axe.source);
  // The themes differ only in colour.
  faults.push(...(await axeFaults(page, 'dark', { runOnly: ['color-contrast', 'link-in-text-block'] })));
  faults.push(...(await axeFaults(page, 'light')));
  await page.evaluate(() => window.shifts.splice(0));
  expect.soft(faults, name).toEqual([]);
}

async function watchedPage(link) {
  const page = await openPage(link, { viewport: SCREENS.at(-1) });
  await watch(page);
  return page;
}

test.each([
  ['empty', emptyScene],
  ['busy', busyScene],
  ['failing', failingScene],
])(
  'every %s view holds still, fits, logs no error, and passes axe and the Tab key',
  SLOW,
  async (scene, start) => {
    const { wstap, views } = await start();
    const page = await watchedPage(wstap.link);
    const errors = [];
    page.on('console', (message) => /error|warning/.test(message.type()) && errors.push(message.text()));
    for (const [name, view] of Object.entries(views)) {
      await show(page, wstap.url, view);
      await check(page, `${scene} ${name}`);
    }
    expect(errors).toEqual([]);
  },
);

test('each failure of wstap itself says what is wrong, and offers a next step', SLOW, async () => {
  const { wstap, dropped } = await failingScene();
  const page = await watchedPage(wstap.link);
  const main = page.getByRole('main');
  const expectFailure = async (name, words) => {
    await expectText(main).toMatch(words);
    await check(page, `broken ${name}`);
  };
  const failure = { status: 500, json: { error: { code: 'internal', message: 'The store is damaged.' } } };
  await page.route(/api\/(connections|endings|workbench)/, (route) => route.fulfill(failure));
  for (const name of ['traffic', 'endings', 'workbench']) {
    await show(page, wstap.url, `/${name}`);
    await expectFailure(name, /The store is damaged\. Try again/);
  }
  await page.unrouteAll();

  await page.route(/api\/endings/, (route) => route.fulfill({ json: { total: 1 } }));
  await show(page, wstap.url, '/endings');
  await expectFailure('drawing', /could not be drawn.*Reload/);
  await page.getByRole('link', { name: 'Frame lab' }).click();
  await expectText(main).toContain('Paste some bytes');

  await show(page, wstap.url, '/traffic/gone');
  await expectFailure('link', /is gone.*Back to the list/);
  await page.evaluate(() => sessionStorage.setItem('wstap.token', 'wrong'));
  await show(page, wstap.url, '/traffic');
  await expectFailure('token', /no longer valid.*paste it here/);

  await page.evaluate(() => sessionStorage.clear());
  await show(page, wstap.url, `/traffic/${dropped.id}`);
  await wstap.stop();
  await page.getByText('Start it again').waitFor();
  await page.getByRole('button', { name: 'Pin this connection' }).click();
  // This banner is news, and may move the page.
  await page.evaluate(() => window.shifts.splice(0));
  await expectFailure('offline', /That did not work\. wstap is not answering/);
});
