import { launch } from '../browser.js'
import { keys } from './keys.js'

/** Chromium, through Playwright, with the few methods that the other two engines have. */
export async function startChromium({ proxyPort, isDark }) {
  const browser = await launch([], proxyPort)
  const viewport = { width: 800, height: 900 }
  const context = await browser.newContext({ viewport, colorScheme: isDark ? 'dark' : 'light' })
  const page = await context.newPage()

  const nameOf = (value) => Object.keys(keys).find((name) => keys[name] === value) ?? value
  const steps = {
    pointerMove: ({ x, y }) => page.mouse.move(x, y),
    pointerDown: () => page.mouse.down(),
    pointerUp: () => page.mouse.up(),
    keyDown: ({ value }) => page.keyboard.down(nameOf(value)),
    keyUp: ({ value }) => page.keyboard.up(nameOf(value)),
  }

  return {
    goto: (url) => page.goto(url),
    run: (expression) => page.evaluate(expression),
    async perform([{ actions }]) {
      for (const action of actions) await steps[action.type](action)
    },
    screenshot: async () => (await page.screenshot()).toString('base64'),
    closeOtherTabs: () => Promise.all(context.pages().map((tab) => tab === page || tab.close())),
    close: () => browser.close(),
  }
}
