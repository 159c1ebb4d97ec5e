import { join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'vitest';
import { tabFaults } from './keyboard.ts';
import { layoutFaults } from './layout-faults.ts';
import { settle, show, watch } from './loading.ts';

const SCREENS = [
  { width: 1920, height: 1080 },
  { width: 1440, height: 900 },
  { width: 1024, height: 768 },
];
/** A tenth of what Web Vitals calls good. */
const MAX_SHIFT = 0.01;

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
export async function check(page, name) {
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

export async function watchedPage(openPage, link) {
  const page = await openPage(link, { viewport: SCREENS.at(-1) });
  await watch(page);
  return page;
}

/** Checks a scene's views, or those named, and that none of them logs an error. */
export async function checkViews(openPage, title, { wstap, views }, names = Object.keys(views)) {
  const page = await watchedPage(openPage, wstap.link);
  const errors = [];
  page.on('console', (message) => /error|warning/.test(message.type()) && errors.push(message.text()));
  for (const name of names) {
    await show(page, wstap.url, views[name]);
    await check(page, `${title} ${name}`);
  }
  expect(errors).toEqual([]);
}
