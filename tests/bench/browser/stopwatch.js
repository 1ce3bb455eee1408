// Runs in the page before its own scripts, so that no time includes a message to or from Playwright.
{
  const PATIENCE_MS = 30_000;

  const nextFrame = () => new Promise(requestAnimationFrame);

  /** A message posted during a frame arrives once that frame is laid out and painted. */
  const painted = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(undefined);
    });

  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((element) => !element.closest('[hidden]'));

  /** Resolves with the time at which a frame that holds so many of these elements has been painted. */
  async function whenPainted(selector, count = 1) {
    const deadline = performance.now() + PATIENCE_MS;
    for (await nextFrame(); shown(selector).length < count; await nextFrame()) {
      if (performance.now() > deadline) throw new Error(`There were never ${count} of ${selector}.`);
    }
    await painted();
    return performance.now();
  }

  /** Milliseconds from a click to its result. It clicks as a frame begins, so no wait for a frame evens out two times. */
  async function timeClick(target, selector, count = 1) {
    if (shown(selector).length >= count) throw new Error(`${selector} is shown before the click.`);
    let start;
    requestAnimationFrame(() => {
      start = performance.now();
      shown(target)[0].click();
    });
    return (await whenPainted(selector, count)) - start;
  }

  window.stopwatch = { whenPainted, timeClick };
}
