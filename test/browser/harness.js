import { join } from 'node:path'
import { afterAll, afterEach, beforeAll } from 'vitest'
import { bundle, html, launch, openPage, serve } from '../support/browser.js'

/** Bundles `app.jsx` against the built package, and gives a function that opens it in a new page. */
export function setUpApp(options) {
  let browser
  let files
  const cleanups = []

  beforeAll(async () => {
    const bundleOptions = typeof options === 'function' ? options() : options
    files = await bundle(join(import.meta.dirname, 'app.jsx'), bundleOptions)
    browser = await launch()
  })
  afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())))
  afterAll(() => browser.close())

  return async ({ body, headers, others = [], context } = {}) => {
    const page = html(
      body,
      '<link rel="icon" href="data:,"><link rel="stylesheet" href="/style.css">',
    )
    const server = await serve((path) => (path === '/' ? { body: page, headers } : files.get(path)))
    const opened = await openPage(browser, [server, ...others], context)
    cleanups.push(() => opened.context.close().then(server.close))
    await opened.page.goto(server.origin)
    await opened.page.waitForFunction(() => window.show)
    return { ...opened, server }
  }
}
