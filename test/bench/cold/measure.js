import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundle, html, openPage, serve } from '../../support/browser.js'

const bundles = new Map()

/** Loads a page with one library and one answer. Gives the CPU time and the scripts that it takes to paint that. */
export async function measureColdPage(browser, library, text, styles) {
  if (!bundles.has(library))
    bundles.set(
      library,
      await bundle(join(import.meta.dirname, `${library}.jsx`), { minify: true }),
    )
  const files = bundles.get(library)
  const answer = JSON.stringify(text).replaceAll('<', '\\u003c')
  const head = `<script>performance.mark('start'); answer = ${answer}</script><link rel=stylesheet href=/${library}/${library}.css>`
  const server = await serve((path) =>
    path === '/' ? html('', head) : (files.get(path) ?? styles.get(path)),
  )
  const { page, context } = await openPage(browser, [server])

  await browser.startTracing(page, { categories: ['blink.user_timing'] })
  await page.goto(server.origin)
  await page.waitForFunction(() => performance.getEntriesByName('painted').length > 0)
  const { traceEvents } = JSON.parse(await browser.stopTracing())
  // A mark has the CPU time of its thread, in microseconds.
  const cpuTimeAt = (mark) => traceEvents.find(({ name }) => name === mark).tts / 1000
  const { paths, shown } = await page.evaluate(readPage)
  await Promise.all([context.close(), server.close()])

  const scripts = paths.filter((path) => files.has(path))
  const bytes = scripts.reduce((sum, path) => sum + gzipSync(files.get(path)).length, 0)
  return { total: cpuTimeAt('painted') - cpuTimeAt('start'), bytes, shown }
}

function readPage() {
  const [painted] = performance.getEntriesByName('painted')
  const paths = performance
    .getEntriesByType('resource')
    .filter(({ responseEnd }) => responseEnd < painted.startTime)
    .map(({ name }) => new URL(name).pathname)
  return { paths, shown: document.getElementById('root').textContent.length }
}
