/** Waits until the page has its answers and has drawn them. */
export function settle(page) {
  return page.evaluate(async () => {
    const QUIET_FRAMES = 4;
    for (let quiet = 0; quiet < QUIET_FRAMES; ) {
      await new Promise(requestAnimationFrame);
      const isLoading =
        !document.querySelector('main') ||
        document.querySelector('[aria-busy="true"], .feed-state.connecting');
      quiet = isLoading || window.requestsInFlight > 0 ? 0 : quiet + 1;
    }
  });
}

/** Prepares a page for `settle`, and records in `window.shifts` what moves with no input to explain it. */
export function watch(page) {
  return page.addInitScript(() => {
    const { fetch } = window;
    Object.assign(window, { requestsInFlight: 0, shifts: [] });
    window.fetch = async (...args) => {
      window.requestsInFlight++;
      try {
        const response = await fetch(...args);
        await response.clone().arrayBuffer();
        return response;
      } finally {
        window.requestsInFlight--;
      }
    };
    new PerformanceObserver((list) => {
      for (const { value, sources, hadRecentInput } of list.getEntries())
        if (!hadRecentInput)
          window.shifts.push({
            value,
            moved: sources.map(({ node }) => node?.className),
          });
    }).observe({ type: 'layout-shift', buffered: true });
  });
}

/** Loads a scene's view. */
export async function show(page, origin, view) {
  const [path, ...steps] = [view].flat();
  await page.goto(origin + path);
  await settle(page);
  for (const step of steps) {
    if (typeof step === 'function') await step(page);
    else await page.getByRole('button', { name: step, exact: true }).first().click();
    await settle(page);
  }
}
