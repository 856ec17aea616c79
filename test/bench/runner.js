import tailwind from '@tailwindcss/vite'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { bundle, html, launch, openPage, serve } from '../support/browser.js'
import { measureColdPage } from './cold/measure.js'

// Isolation gives the page a clock that is fine enough for a single update.
const headers = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
}

/** A page has come to rest when it uses less CPU than this, in so many milliseconds. */
const rest = { cpu: 4, time: 500 }

/** Starts Chromium and a server. `open` then gives a page for one renderer. */
export async function startBenchmark() {
  const files = await bundle(join(import.meta.dirname, 'page.jsx'))
  for (const library of ['hardmark', 'streamdown']) {
    const entry = join(import.meta.dirname, `styles/${library}.css`)
    const sheet = await bundle(entry, { plugins: [tailwind()], base: './', splitsCss: true })
    for (const [path, body] of sheet) files.set(`/${library}${path}`, body)
    files.set(`/${library}.html`, html('', `<link rel=stylesheet href=/${library}/${library}.css>`))
  }
  files.set('/bare.html', html())
  const server = await serve((path) => ({ body: files.get(path) ?? '', headers }))
  const browser = await launch([
    '--enable-precise-memory-info',
    '--js-flags=--expose-gc --max-old-space-size=768',
  ])

  async function open(settings) {
    const { page, context } = await openPage(browser, [server])
    const library = /^(hardmark|streamdown)/.exec(settings.renderer.toLowerCase())?.[0]
    await page.goto(`${server.origin}/${(settings.isOnScreen && library) || 'bare'}.html`)
    await page.evaluate(() => window.preloaded)
    const measure = settings.isOnScreen ? measureOnScreen : measureOffScreen
    return {
      page,
      run: (texts) =>
        measure(page, { ...settings, texts }).catch((cause) => {
          throw new Error(`${settings.renderer} failed`, { cause })
        }),
      close: () => context.close(),
    }
  }

  return {
    version: browser.version(),
    open,
    loadPage: (library, text) => measureColdPage(browser, library, text, files),
    close: () => Promise.all([browser.close(), server.close()]),
  }
}

function measureOffScreen(page, options) {
  return page.evaluate((given) => window.measureOffScreen(given), options)
}

/** The CPU time of the main thread, from the first render until the page has come to rest. */
async function measureOnScreen(page, options) {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')

  async function cpuTime() {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000
  }

  async function cpuTimeAtRest() {
    let last = await cpuTime()
    for (;;) {
      await sleep(rest.time)
      const now = await cpuTime()
      if (now - last < rest.cpu) return last
      last = now
    }
  }

  await page.bringToFront()
  await page.evaluate(() => window.gc())
  const start = await cpuTimeAtRest()
  await page.evaluate((given) => window.onScreen.start(given), options)
  // The main thread rests while a worker compiles a grammar.
  if (options.step) await page.waitForSelector('pre:not(:has(span[style]))', { state: 'detached' })
  const total = (await cpuTimeAtRest()) - start
  await session.detach()
  return { total, ...(await page.evaluate(() => window.onScreen.finish())) }
}
