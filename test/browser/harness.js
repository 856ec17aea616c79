import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { bundle, html, launch, openPage, root, serve } from '../support/browser.js'
import { startEngine } from '../support/engines/engines.js'

const head = '<link rel="icon" href="data:,"><link rel="stylesheet" href="/style.css">'
export const katexStyles = readFileSync(join(root, 'node_modules/katex/dist/katex.css'), 'utf8')

const bundles = new Map()

/** `app.jsx`, bundled against the built package. `options` may name another `entry`, and may be a function. */
function bundleApp(options) {
  if (!bundles.has(options)) {
    const given = typeof options === 'function' ? options() : options
    bundles.set(options, bundle(given?.entry ?? join(import.meta.dirname, 'app.jsx'), given))
  }
  return bundles.get(options)
}

/** Gives a function that opens the application in a new page of Playwright's Chromium. */
export function setUpApp(options, browserArgs) {
  let browser
  let files
  const cleanups = []

  beforeAll(async () => {
    files = await bundleApp(options)
    browser = await launch(browserArgs)
  })
  afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())))
  afterAll(() => browser.close())

  return async ({ body, headers, others = [], context } = {}) => {
    const page = html(body, head)
    const server = await serve((path) => (path === '/' ? { body: page, headers } : files.get(path)))
    const opened = await openPage(browser, [server, ...others], context)
    cleanups.push(() => opened.context.close().then(server.close))
    await opened.page.goto(server.origin)
    await opened.page.waitForFunction(() => window.show)
    return { ...opened, server }
  }
}

/** Gives a function that loads the application afresh in one of the three engines. */
export function setUpEngine(name, { bundleOptions, headers, isDark } = {}) {
  let tab
  let server

  beforeAll(async () => {
    const files = await bundleApp(bundleOptions)
    server = await serve((path) =>
      path === '/' ? { body: html('', head), headers } : files.get(path),
    )
    tab = await startEngine(name, { isDark })
  })
  afterAll(() => Promise.all([tab?.close(), server?.close()]))

  return async () => {
    await tab.goto(server.origin)
    await tab.waitFor(() => Boolean(window.show))
    return {
      ...tab,
      server,
      show: (...args) => tab.evaluate((...all) => window.show(...all), ...args),
      has: (selector) => tab.evaluate((it) => Boolean(window.one(it)), selector),
      appears: (selector) => tab.waitFor((it) => Boolean(window.one(it)), selector),
      styleOf: (...args) =>
        tab.evaluate((it, key) => getComputedStyle(window.one(it))[key], ...args),
      /** Puts a stylesheet before ours, and one after it. */
      addStyles: (before, after) =>
        tab.evaluate(
          (...sheets) => {
            const [first, last] = sheets.map((textContent) =>
              Object.assign(document.createElement('style'), { textContent }),
            )
            document.head.prepend(first)
            document.head.append(last)
          },
          before,
          after,
        ),
    }
  }
}
