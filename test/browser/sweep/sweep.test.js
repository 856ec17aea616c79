import { join } from 'node:path'
import { afterAll, beforeAll, describe, it } from 'vitest'
import { bundle, html, launch, openPage, serve } from '../../support/browser.js'
import { createApp, createScratch } from '../../support/install.js'

const scratch = createScratch()
const files = {}
let browser

beforeAll(async () => {
  const old = createApp(join(scratch, 'old'), 'react@18', 'react-dom@18')
  const toOld = { find: /^(react(-dom)?)(?=$|\/)/, replacement: join(old, 'node_modules/$1') }
  const server = {
    find: 'react-dom/server',
    replacement: join(old, 'node_modules/react-dom/server.browser.js'),
  }
  const entry = join(import.meta.dirname, 'page.jsx')
  files[18] = await bundle(entry, { alias: [server, toOld] })
  files[19] = await bundle(entry)
  browser = await launch()
})
afterAll(() => browser.close())

/** Runs one method of the page's `sweep`. Gives its faults, and every request that it caused. */
async function sweep(react, method, face, argumentsFor = (origin) => [origin]) {
  const start = html('', '<link rel="icon" href="data:,">')
  const home = await serve((path) => (path === '/' ? start : files[react].get(path)))
  const other = await serve()
  const { page, context, problems, aborted } = await openPage(browser, [home, other])
  try {
    await page.goto(home.origin)
    if (problems.length > 0) throw new Error(problems.join())
    const facts = await page.evaluate(() => window.sweep.facts)
    home.requests.length = 0
    const faults = await page.evaluate(
      ([name, ...rest]) => window.sweep[name](...rest),
      [method, face, ...argumentsFor(other.origin)],
    )
    return {
      facts,
      faults,
      requests: [...new Set([...other.requests, ...home.requests, ...aborted])],
    }
  } finally {
    await context.close()
    await Promise.all([home.close(), other.close()])
  }
}

describe.concurrent.each([18, 19])('React %i, in the browser and from the server', (react) => {
  it.for([
    ['hoc', 'everyPair'],
    ['streaming', 'everyPair'],
    ['hoc', 'otherValues'],
    ['streaming', 'otherValues'],
  ])(
    '%s, %s: no request, throw, script or change outside',
    { timeout: 1_200_000 },
    async ([face, method], { expect }) => {
      const { facts, faults, requests } = await sweep(react, method, face)
      expect({ faults, requests }).toEqual({ faults: [], requests: [] })
      expect(facts.version).toMatch(new RegExp(`^${react}\\.`))
      expect(facts.elements).toBeGreaterThan(300)
      expect(facts.attributes).toBeGreaterThan(800)
    },
  )

  it('finds the known leaks without `harden`', async ({ expect }) => {
    const tags = ['embed', 'image', 'img', 'input', 'link', 'object', 'td', 'video']
    const { requests } = await sweep(react, 'everyPair', 'control', (origin) => [origin, tags])
    expect(requests).toEqual(
      expect.arrayContaining([
        '/embed/code',
        '/image/href',
        '/img/srcset',
        '/input/src',
        '/link/href',
        '/object/data',
        '/td/background',
        '/video/poster',
      ]),
    )
  })

  it.for(['<link rel=prefetch itemprop=a href="#a">', '<svg><image href="#a"/></svg>'])(
    'finds that %s requests the page itself, but not through `harden`',
    async (text, { expect }) => {
      const requestsOf = async (face) =>
        (await sweep(react, 'texts', face, () => [[text]])).requests
      expect([await requestsOf('control'), await requestsOf('hoc')]).toEqual([['/'], []])
    },
  )

  it.for([
    ['<menuitem>a</menuitem>', 'throws'],
    ['<textarea value="a">b</textarea>', 'throws on the server'],
    ['<form name="createElement"></form>', 'The page changes'],
    ['<style>p { color: red }</style>', 'The page changes'],
    ['<script>top.ran()</script>', 'A script ran'],
  ])('finds the fault in %s without `harden`', async ([text, fault], { expect }) => {
    const { faults } = await sweep(react, 'texts', 'control', () => [[text]])
    expect(faults.join()).toContain(fault)
  })
})
