import { join } from 'node:path'
import { beforeAll, describe, it } from 'vitest'
import { bundle, html, serve } from '../../support/browser.js'
import { engines, startEngine } from '../../support/engines/engines.js'
import { createApp, createScratch } from '../../support/install.js'
import { isWhole } from '../../support/sample.js'

const scratch = createScratch()
const files = {}

beforeAll(async () => {
  const entry = join(import.meta.dirname, 'page.jsx')
  files[19] = await bundle(entry)
  if (!isWhole) return
  const old = createApp(join(scratch, 'old'), 'react@18', 'react-dom@18')
  const toOld = { find: /^(react(-dom)?)(?=$|\/)/, replacement: join(old, 'node_modules/$1') }
  const server = {
    find: 'react-dom/server',
    replacement: join(old, 'node_modules/react-dom/server.browser.js'),
  }
  files[18] = await bundle(entry, { alias: [server, toOld] })
})

/** Calls `run` with a function that calls one method of the page's `sweep`, and gives its faults and requests. */
async function withSweep(engine, react, run) {
  const start = html('', '<link rel="icon" href="data:,">')
  const home = await serve((path) => (path === '/' ? start : files[react].get(path)))
  const other = await serve()
  const tab = await startEngine(engine)

  async function sweep(method, face, ...args) {
    await tab.goto(home.origin)
    await tab.waitFor(() => Boolean(window.sweep))
    const facts = await tab.evaluate(() => window.sweep.facts)
    home.requests.length = other.requests.length = 0
    const faults = await tab.evaluate(
      (name, ...rest) => window.sweep[name](...rest),
      method,
      face,
      ...args,
    )
    const requests = [...new Set([...other.requests, ...home.requests, ...tab.refused()])]
    return { facts, faults, requests }
  }

  try {
    await run(sweep, other.origin)
  } finally {
    await Promise.all([tab.close(), home.close(), other.close()])
  }
}

// What React 18 does differently, it does in any engine.
const allRuns = engines.flatMap((engine) =>
  (engine === 'chromium' ? [18, 19] : [19]).map((react) => [engine, react]),
)
const runs = isWhole ? allRuns : [['chromium', 19]]
const sweeps = ['everyPair', 'otherValues', 'copiedNames'].flatMap((method) =>
  ['hoc', 'streaming', 'dropIn'].map((face) => [face, method]),
)

describe.concurrent.each(runs)(
  '%s, React %i, in the browser and from the server',
  (engine, react) => {
    it.for(sweeps)(
      '%s, %s: no request, throw, script or change outside',
      { timeout: 1_200_000 },
      ([face, method], { expect }) =>
        withSweep(engine, react, async (sweep, origin) => {
          const { facts, faults, requests } = await sweep(method, face, origin)
          expect({ faults, requests }).toEqual({ faults: [], requests: [] })
          expect(facts.version).toMatch(new RegExp(`^${react}\\.`))
          expect(facts.elements).toBeGreaterThan(300)
          expect(facts.attributes).toBeGreaterThan(800)
        }),
    )

    it('finds the known leaks without `harden`', { timeout: 300_000 }, ({ expect }) =>
      withSweep(engine, react, async (sweep, origin) => {
        const tags = ['embed', 'image', 'img', 'input', 'link', 'object', 'td', 'video']
        const { requests } = await sweep('everyPair', 'control', origin, tags)
        expect(requests).toEqual(
          expect.arrayContaining([
            ...(engine === 'chromium' ? ['/embed/code'] : []),
            '/image/href',
            '/img/srcset',
            '/input/src',
            '/link/href',
            '/object/data',
            '/td/background',
            '/video/poster',
          ]),
        )
      }),
    )

    it('finds the known faults without `harden`', ({ expect }) =>
      withSweep(engine, react, async (sweep) => {
        for (const [text, fault] of [
          ['<menuitem>a</menuitem>', 'throws'],
          ['<textarea value="a">b</textarea>', 'throws on the server'],
          ['<form name="createElement"></form>', 'The page changes'],
          ['<style>p { color: red }</style>', 'The page changes'],
          ['<script>top.ran()</script>', 'A script ran'],
        ]) {
          expect((await sweep('texts', 'control', [text])).faults.join()).toContain(fault)
        }
      }))

    it.runIf(react === 19)('finds the script in a copied name without `harden`', ({ expect }) =>
      withSweep(engine, react, async (sweep, origin) => {
        const { faults } = await sweep('copiedNames', 'control', origin)
        expect(faults).toContain('A script ran')
      }),
    )

    it.runIf(engine === 'chromium')(
      'finds the fragments that request the page, but not through `harden`',
      ({ expect }) =>
        withSweep(engine, react, async (sweep) => {
          for (const text of [
            '<link rel=prefetch itemprop=a href="#a">',
            '<svg><image href="#a"/></svg>',
          ]) {
            const requestsOf = async (face) => (await sweep('texts', face, [text])).requests
            expect([await requestsOf('control'), await requestsOf('hoc')]).toEqual([['/'], []])
          }
        }),
    )
  },
)
