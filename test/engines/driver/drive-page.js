/** The commands of an engine, for a page of Playwright or Puppeteer, which name them alike. */
export function drivePage(browser, page) {
  return {
    goTo: (url) => page.goto(url),
    reload: () => page.reload(),
    run: (expression) => page.evaluate(expression),
    async press(chords) {
      for (const chord of chords) {
        for (const key of chord) await page.keyboard.down(key);
        for (const key of chord.toReversed()) await page.keyboard.up(key);
      }
    },
    click: ({ x, y }) => page.mouse.click(x, y),
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 3 });
      await page.mouse.up();
    },
    screenshot: async () => Buffer.from(await page.screenshot({ captureBeyondViewport: false })),
    close: () => browser.close(),
  };
}
