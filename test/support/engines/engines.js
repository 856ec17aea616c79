import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { startChromium } from './chromium.js'
import { startFirefox } from './firefox.js'
import { keys } from './keys.js'
import { startRefusingProxy } from './proxy.js'
import { startWebKit } from './webkit.js'

const drivers = { chromium: startChromium, firefox: startFirefox, webkit: startWebKit }

/** `ENGINES=chromium,firefox` leaves one out. */
export const engines = process.env.ENGINES?.split(',') ?? Object.keys(drivers)

/** The makers of the browsers, whom those call by themselves. */
const ownHost =
  /^(\w+:\/\/)?([\w-]+\.)*(google(apis)?\.com|gstatic\.com|gvt1\.com|mozilla\.(com|net|org)|firefox\.com|mozgcp\.net|getpocket\.com)[:/]/

/** Starts a browser with one tab, which can reach the loopback address alone. */
export async function startEngine(name, { isDark = false } = {}) {
  const proxy = await startRefusingProxy()
  const driver = await drivers[name]({ proxyPort: proxy.port, isDark })

  /** Calls a function in the page. Its arguments and its result travel as JSON. */
  async function evaluate(action, ...args) {
    const call = `(${action})(...${JSON.stringify(args)})`
    const expression = `(async () => JSON.stringify({ value: await ${call} }))()`
    return JSON.parse(await driver.run(expression)).value
  }

  async function waitFor(action, ...args) {
    const deadline = Date.now() + 60_000
    while (!(await evaluate(action, ...args))) {
      if (Date.now() > deadline) throw new Error(`Still false in ${name}: ${action} ${args}`)
      await sleep(50)
    }
  }

  /** A step is a point to move to, `'down'` or `'up'`. */
  function mouse(...steps) {
    const actions = steps.map((step) =>
      Array.isArray(step)
        ? { type: 'pointerMove', x: Math.round(step[0]), y: Math.round(step[1]) }
        : { type: step === 'down' ? 'pointerDown' : 'pointerUp', button: 0 },
    )
    return driver.perform([{ type: 'pointer', id: 'mouse', actions }])
  }

  /** With two points it drags, and with one it clicks. */
  const pressAlong = (first, ...others) => mouse(first, 'down', ...others, 'up')

  function press(...names) {
    const steps = (type) => names.map((key) => ({ type, value: keys[key] ?? key }))
    const actions = [...steps('keyDown'), ...steps('keyUp').toReversed()]
    return driver.perform([{ type: 'key', id: 'keyboard', actions }])
  }

  return {
    evaluate,
    waitFor,
    press,
    mouse,
    drag: pressAlong,
    click: async (selector) => pressAlong(await evaluate(middleOf, selector)),
    async goto(url) {
      await driver.closeOtherTabs()
      proxy.refused.length = 0
      await driver.goto(url)
    },
    /** What the page has tried to reach beyond the loopback address. */
    refused: () => proxy.refused.filter((url) => !ownHost.test(url)),
    async screenshot(path) {
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, await driver.screenshot(), 'base64')
    },
    async close() {
      await driver.close()
      proxy.close()
    },
  }
}

/** Runs in the page, and looks in a shadow tree of `#root` if there is one. */
function middleOf(selector) {
  const node = (document.getElementById('root').shadowRoot ?? document).querySelector(selector)
  node.scrollIntoView({ block: 'nearest' })
  const { x, y, width, height } = node.getClientRects()[0]
  return [x + width / 2, y + height / 2]
}
