import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { root, serve } from '../support/browser.js'
import { engines } from '../support/engines/engines.js'
import { examplesIn, pages } from '../support/manual.js'
import { setUpApp, setUpEngine } from './harness.js'

/** An application of the recipes that need a browser, as the manual has them. */
function bundleOptions() {
  const folder = join(root, '.cache/recipes')
  const examples = pages.flatMap(({ text }) => examplesIn(text))
  const codeOf = (name) => examples.find(({ code }) => code.includes(`function ${name}`)).code
  const files = {
    'preview.tsx': codeOf('Preview'),
    'main.jsx': `
      import 'hardmark/styles.css'
      import { createRoot } from 'react-dom/client'
      import { Message as preview } from './preview.tsx'
      const root = createRoot(document.getElementById('root'))
      const kinds = { preview, bare: ({ text }) => <iframe sandbox="" srcDoc={text} /> }
      window.one = (selector) => document.querySelector(selector)
      window.show = (kind, text) => {
        const Message = kinds[kind]
        root.render(<Message text={text} />)
      }`,
  }
  mkdirSync(folder, { recursive: true })
  for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code)
  return { entry: join(folder, 'main.jsx') }
}

const openPage = setUpApp(bundleOptions)

it('draws a preview', async () => {
  const { page } = await openPage()
  await page.evaluate(() => window.show('preview', '```html\n<h1 style="color: red">A</h1>\n```'))
  const heading = page.frameLocator('iframe').getByRole('heading')
  expect(await heading.evaluate((node) => getComputedStyle(node).color)).toBe('rgb(255, 0, 0)')
})

describe.each(engines)('a preview in %s', (engine) => {
  const open = setUpEngine(engine, { bundleOptions })
  let other
  beforeEach(async () => void (other = await serve()))
  afterEach(() => other.close())

  const cover = 'style="position: fixed; inset: 0; display: block"'
  const hostile = (url) => [
    `<img src="${url}/image"><video src="${url}/video" poster="${url}/poster"></video>
     <style>@import "${url}/import"; body { background: url(${url}/background) }</style>
     <link rel="preconnect" href="${url}"><LINK/rel="prefetch" href="${url}/prefetch">
     <meta http-equiv="refresh" content="0; ${url}/refresh"><script src="${url}/script"></script>
     <iframe src="${url}/frame"></iframe><object data="${url}/object"></object><embed src="${url}/embed">
     <iframe srcdoc="&lt;link rel=preconnect href=${url}>"></iframe>
     <svg><image href="${url}/svg"/><use href="${url}/use#a"/></svg>
     <a href="${url}/link" ${cover}>a</a>`,
    `<form action="${url}/form"><button ${cover.replace('block', 'block; width: 100%; height: 100%')}>a</button></form>`,
    `<svg width="100%" height="100%" ${cover}><a href="${url}/svg-link"><rect width="999" height="999"/></a></svg>`,
    `<math href="${url}/math" ${cover}><mi>a</mi></math>`,
  ]

  async function showAndClick(kind, text) {
    const tab = await open()
    await tab.show(kind, text)
    await tab.appears('iframe')
    const pause = () => new Promise((resolve) => setTimeout(resolve, 500))
    await pause()
    await tab.evaluate(() => window.one('iframe').scrollIntoView())
    await tab.click('iframe')
    await pause()
  }

  it('opens no connection, even on a click', async () => {
    for (const html of hostile(other.origin)) await showAndClick('preview', `~~~html\n${html}\n~~~`)
    expect([other.requests, other.connections]).toEqual([[], []])
  })

  it('would notice: a sandbox alone lets requests through', async () => {
    await showAndClick('bare', hostile(other.origin)[0])
    expect(other.requests).toEqual(expect.arrayContaining(['/image', '/link']))
  })
})
