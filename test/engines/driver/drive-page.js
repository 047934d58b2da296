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
    screenshot: async () => Buffer.from(await page.screenshot({ captureBeyondViewport: false })),
    close: () => browser.close(),
  };
}
