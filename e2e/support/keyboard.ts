/** Presses Tab all the way round. Returns the controls that it never reached, or reached with nothing to show it. */
export async function tabFaults(page) {
  const stops = await page.evaluate(() => {
    const root = document.querySelector('dialog[open]') ?? document.body;
    for (const details of root.querySelectorAll('details:not(.tree details)')) details.open = true;
    const controls = [
      ...root.querySelectorAll(
        'a, button, input, select, textarea, summary, [role="listbox"], [role="separator"]',
      ),
    ]
      .filter((control) => control.checkVisibility() && !control.disabled)
      // Tab stops once in these, and the arrows go on from there.
      .map((control) => control.closest('[role="tablist"], [role="toolbar"]') ?? control);
    window.unreached = new Set(controls);
    window.unmarked = [];

    addEventListener('focusin', ({ target }) => {
      window.unreached.delete(target.closest('[role="tablist"], [role="toolbar"]') ?? target);
      const marked = [target, target.querySelector('[aria-selected="true"]')].some(
        (element) => element && getComputedStyle(element).outlineStyle !== 'none',
      );
      if (!marked) window.unmarked.push(target);
    });
    return window.unreached.size;
  });
  // Scrolling areas are stops too, and so is the browser's own toolbar.
  const SPARE = 6;
  for (let presses = 0; presses < stops + SPARE; presses++) await page.keyboard.down('Tab');
  await page.keyboard.up('Tab');
  return page.evaluate(() => {
    const describe = (fault) => (element) => `${fault}: ${element.outerHTML.slice(0, 120)}`;
    return [
      ...Array.from(window.unreached, describe('not reached')),
      ...window.unmarked.map(describe('no focus ring')),
    ];
  });
}

export const focusedName = (page) =>
  page.evaluate(() => {
    const outer = document.activeElement;
    const { ariaLabel, labels, localName, textContent } = outer.shadowRoot?.activeElement ?? outer;
    return localName === 'body' ? null : (ariaLabel ?? labels?.[0]?.textContent ?? textContent).trim();
  });

/** Presses Tab until the named control has the focus, and then Enter. */
export async function activate(page, name) {
  await page.getByRole('button', { name, exact: true }).first().waitFor();
  while ((await focusedName(page)) !== name) await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
}
