import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { serve } from '../support/browser.js'
import { fenced, fetchingDiagrams, mutantDiagrams, ordinaryDiagrams } from '../support/diagrams.js'
import { engines } from '../support/engines/engines.js'
import { createApp, createScratch } from '../support/install.js'
import { setUpApp, setUpEngine } from './harness.js'

const scratch = createScratch()
/** The manual recommends this, and it must not stop our own frame. */
const headers = { 'content-security-policy': "frame-src 'none'" }
const flow = fenced('flowchart LR\n  A[One] --> B[Two]')
const picture = (page) => page.locator('[data-hardmark=diagram] > [data-hardmark=picture] > img')
const show = (page, text, props) =>
  page.evaluate((args) => window.show(...args), ['extras', text, props])
const fileOf = async (image) =>
  decodeURIComponent((await image.getAttribute('src')).replace(/^.*?,/, ''))

/** Diagrams are drawn in turn, so when one more has been, the others are done. */
async function showAll(page, sources, last = 'Last') {
  await show(page, [...sources, `flowchart LR\n  A[${last}]`].map(fenced).join('\n'))
  await page.getByAltText(`Diagram: ${last}`).waitFor({ timeout: 90_000 })
}

/** The project has the newest version. The others are installed here. */
function withVersion(version) {
  const app = createApp(join(scratch, version), `mermaid@${version}`)
  const replacement = join(app, 'node_modules/mermaid/dist/mermaid.core.mjs')
  return { alias: [{ find: /^mermaid$/, replacement }] }
}

describe.each(['11.16.0', '12.4.1', 'newest'])('with Mermaid %s', (version) => {
  const bundleOptions = () => (version === 'newest' ? {} : withVersion(version))
  const open = setUpApp(bundleOptions)
  let other
  beforeEach(async () => void (other = await serve()))
  afterEach(() => other.close())

  async function openWithDetails() {
    const details = JSON.stringify({ properties: { icon: `${other.origin}/actor-details` } })
    const opened = await open({ others: [other] })
    await opened.page.evaluate((text) => {
      document.body.append(
        Object.assign(document.createElement('p'), { id: 'actor-details', textContent: text }),
      )
    }, details)
    return opened
  }

  /** A request of the page's own shows that a leak would be seen, with any version of Mermaid. */
  async function requestsBeside(page) {
    await page.evaluate((url) => void (new Image().src = url), `${other.origin}/own`)
    await expect.poll(() => other.requests).toContain('/own')
    await page.waitForTimeout(300)
    return other.requests.filter((path) => path !== '/own')
  }

  it('draws the common kinds, and leaves nothing behind, nor for an invalid one', async () => {
    const { page } = await open({ headers })
    const outside = () =>
      page.evaluate(() => document.querySelectorAll(':not(#root *, link)').length)
    const before = await outside()
    await showAll(page, [...ordinaryDiagrams, 'flowchart LR\n  A --> --> [', 'no diagram'])

    const widths = await picture(page).evaluateAll((images) =>
      Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth))),
    )
    expect(widths.filter((width) => width > 20)).toHaveLength(ordinaryDiagrams.length + 1)
    expect(await picture(page).first().getAttribute('alt')).toContain('Start (now)')
    expect(await page.locator('pre').allTextContents()).toEqual([
      'flowchart LR\n  A --> --> [\n',
      'no diagram\n',
    ])
    expect(await outside()).toBe(before)
  })

  it('makes no request, and leaves no URL in a file', async () => {
    const { page, aborted, server } = await openWithDetails()
    await showAll(page, fetchingDiagrams(other.origin))
    expect([await requestsBeside(page), aborted]).toEqual([[], []])
    expect(server.requests.filter((path) => !/^\/$|\.(js|css)$/.test(path))).toEqual([])

    const files = await Promise.all((await picture(page).all()).map(fileOf))
    // A label may show a URL as its text.
    const markup = files.flatMap((file) => file.match(/<style[^]*?<\/style>|<[^>]*>/g))
    expect(markup.filter((part) => /(href|src)="[^#]|url\(\W*(http|\d)/.test(part))).toEqual([])
  })

  it.skipIf(version === 'newest')('would notice: Mermaid alone makes these', async () => {
    const { page } = await openWithDetails()
    for (const source of fetchingDiagrams(other.origin)) {
      await page.evaluate((text) => window.drawBare(text), source)
    }
    const ways =
      'node node-escape node-lines label label-style label-video label-maths edge class-def class-def-escape class-def-letter class-def-set class-def-split class-def-semicolon node-semicolon actor-icon actor-details sequence-maths class-note mindmap architecture directive front-matter'
    expect(other.requests).toEqual(
      expect.arrayContaining(ways.split(' ').map((name) => `/${name}`)),
    )
  })

  describe.each(engines.filter((name) => name !== 'chromium'))('in %s', (engine) => {
    const openTab = setUpEngine(engine, { bundleOptions, headers })

    it('draws the common kinds, makes no request, and leaves the page its own', async () => {
      const tab = await openTab()
      const sources = [...ordinaryDiagrams, ...fetchingDiagrams(other.origin), 'graph\nLast']
      await tab.show('extras', sources.map(fenced).join('\n'))
      await tab.appears('img[alt="Diagram: Last"]')
      const widths = await tab.evaluate((count) => {
        const blocks = [...document.querySelectorAll('[data-hardmark=diagram-block]')]
        const images = blocks.slice(0, count).map((block) => block.querySelector('img'))
        return Promise.all(images.map((image) => image?.decode().then(() => image.naturalWidth)))
      }, ordinaryDiagrams.length)
      expect(widths.map((width) => width > 20)).toEqual(ordinaryDiagrams.map(() => true))

      await tab.evaluate((url) => void (new Image().src = url), `${other.origin}/own`)
      await expect.poll(() => other.requests).toContain('/own')
      expect([other.requests, tab.refused()]).toEqual([['/own'], []])
    })
  })

  it('shows the picture at once, at its height, when it is mounted again', async () => {
    const { page } = await open()
    await show(page, flow)
    await picture(page).evaluate((image) => image.decode())
    const [before, after, hasSource] = await page.evaluate((text) => {
      const height = window.one('.hardmark').offsetHeight
      window.show('hoc', '')
      window.show('extras', text)
      return [height, window.one('.hardmark').offsetHeight, Boolean(window.one('pre'))]
    }, flow)
    expect([after, hasSource]).toEqual([before, false])
  })

  it
    .skipIf(version === 'newest')
    .each([
      {},
      { theme: 'forest', flowchart: { curve: 'step' } },
      { themeVariables: { lineColor: '#123456' }, fontFamily: 'serif' },
    ])("leaves the application's own diagrams as they were, with %j", async (config) => {
    const { page } = await open()
    await page.evaluate(async (it) => (await window.importMermaid()).initialize(it), config)
    const stylesOfOwn = () =>
      page.evaluate(async () => {
        const own = await window.importMermaid()
        const styles = []
        for (const head of ['', '---\nconfig:\n  theme: dark\n---\n']) {
          const { svg } = await own.render('own', `${head}flowchart LR\nA --> B`)
          styles.push(/<style>.*<\/style>/s.exec(svg)[0])
        }
        return [...styles, own.mermaidAPI.getSiteConfig().flowchart.curve]
      })
    const before = await stylesOfOwn()
    await showAll(page, [])
    expect(before[0]).not.toBe(before[1])
    expect(await stylesOfOwn()).toEqual(before)
  })

  it('keeps the colours of nodes and arrows', async () => {
    const { page } = await open()
    await showAll(page, [
      'flowchart LR\nA --> B\nstyle A fill:#abc123\nclassDef c fill:#def456\nclass B c\nlinkStyle 0 stroke:#fed789',
    ])
    const file = await fileOf(picture(page).first())
    for (const colour of [/#abc123/, /#def456|222, 244, 86/, /#fed789/])
      expect(file).toMatch(colour)
    for (const [, id] of file.matchAll(/marker-end="url\(#([^)]+)/g))
      expect(file).toContain(` id="${id}"`)
  })

  describe('with a punctuation mark put into a source that fetches', { timeout: 7_200_000 }, () => {
    it('makes no request', async () => {
      const { page, aborted, server } = await open({ others: [other] })
      const mutants = mutantDiagrams(other.origin)
      expect(mutants.length).toBeGreaterThan(1000)
      while (mutants.length > 0) {
        await show(page, '')
        await showAll(page, mutants.splice(0, 200), `Last ${mutants.length}`)
      }
      const toOther = await requestsBeside(page)
      const toHome = server.requests.filter((path) => !/^\/$|\.(js|css)$/.test(path))
      expect([toOther, aborted, toHome]).toEqual([[], [], []])
    })

    it.skipIf(version === 'newest')('would notice: Mermaid alone makes some', async () => {
      const { page } = await open({ others: [other] })
      const mutants = mutantDiagrams(other.origin, ';')
      for (const source of mutants) await page.evaluate((text) => window.drawBare(text), source)
      const fetched = mutants.filter((source) =>
        other.requests.some((path) => source.includes(`${path})`)),
      )
      expect(fetched.join()).toContain('ur;l(')
    })
  })

  it("takes a title from the message, and nothing of Mermaid's configuration", async () => {
    const { page } = await open()
    const body = 'flowchart LR\n  A --> B'
    await showAll(page, [
      `---\ntitle: Steps\n---\n${body}`,
      `---\ntitle: Steps\nconfig:\n  theme: forest\n---\n%%{init: {"look": "handDrawn"}}%%\n${body}`,
    ])
    const [plain, configured] = await Promise.all((await picture(page).all()).map(fileOf))
    expect([plain.includes('Steps'), configured === plain]).toEqual([true, true])
  })

  it('does not hold the page for a few characters that ask for much', async () => {
    const { page } = await open()
    const names = (letter) => Array.from({ length: 100 }, (_, index) => letter + index).join(' & ')
    await showAll(page, [
      `flowchart LR\n${names('a')} --> ${names('b')}`,
      `flowchart LR\n${Array.from({ length: 2200 }, (_, index) => `n${index.toString(36)}`).join(';')}`,
      `flowchart LR\nstyle a ${':#'.repeat(4000)}`,
      'block-beta\nspace:999999999\nA',
      'packet-beta\n0-999999999: "a"',
      'radar-beta\naxis a, b, c\ncurve d{1, 2, 3}\nticks 999999999',
      'gantt\ntickInterval 1millisecond\nA :2020-01-01, 9y',
      'gantt\nexcludes weekends\nA :2020-01-01, 99999999d',
    ])
    expect(await page.locator('pre').count()).toBe(8)
  })
})

describe.each(['10.9.4', '11.15.0'])('with Mermaid %s, which is not supported', (version) => {
  const open = setUpApp(() => ({ ...withVersion(version), mode: 'development' }))

  it('shows the source, and warns once', async () => {
    const { page, problems } = await open()
    await show(page, flow + fenced('pie'))
    await expect.poll(() => problems, { timeout: 20_000 }).not.toEqual([])
    await page.waitForTimeout(500)
    expect(problems).toEqual([expect.stringContaining('Install 11.16 or later')])
    expect([await picture(page).count(), await page.locator('pre').count()]).toEqual([0, 2])
  })
})

describe('a diagram', () => {
  const open = setUpApp({ mode: 'development' })

  it('loads Mermaid and is drawn only once its fence is complete, and stays as text follows', async () => {
    const { page, server, problems } = await open()
    await page.evaluate((text) => window.stream('extras', text), flow.slice(0, -2))
    await page.waitForTimeout(500)
    expect(await page.locator('pre').textContent()).toContain('A[One] --> B[Two]')
    expect([
      await picture(page).count(),
      server.requests.filter((path) => /flow/i.test(path)),
    ]).toEqual([0, []])

    await show(page, flow, { isStreaming: true })
    const image = await picture(page).elementHandle()
    expect(await image.getAttribute('alt')).toBe('Diagram: One, Two')
    await page.evaluate(
      ([text, from]) => window.stream('extras', text, {}, { from }),
      [`${flow}\nMore.`, flow.length],
    )
    await show(page, `${flow}\nMore.`)
    expect([await image.evaluate((node) => node.isConnected), problems]).toEqual([true, []])
  })

  it('follows the system, a class and the variable', async () => {
    const { page } = await open({ context: { colorScheme: 'light' } })
    await show(page, flow)
    const source = () => picture(page).getAttribute('src')
    const light = await source()
    await page.emulateMedia({ colorScheme: 'dark' })
    await expect.poll(source).not.toBe(light)
    await page.evaluate(() => document.body.classList.add('light'))
    await expect.poll(source).toBe(light)
    await page.evaluate(() => document.body.style.setProperty('--hardmark-color-scheme', 'dark'))
    await expect.poll(source).not.toBe(light)
  })

  it.each(['click', 'press'])(
    'offers its source, a larger view and a file, by a %s',
    async (how) => {
      const { page } = await open()
      await show(page, flow)
      const use = (name) => {
        const button = page.getByRole('button', { name })
        return how === 'click' ? button.click() : button.press('Enter')
      }
      await use('Show source')
      expect(await page.locator('pre').textContent()).toBe('flowchart LR\n  A[One] --> B[Two]')

      await use('View larger')
      const large = await page.getByRole('dialog').getByRole('img').boundingBox()
      expect(large.width).toBeGreaterThan(2 * (await picture(page).boundingBox()).width)
      await (how === 'click' ? use('Close') : page.keyboard.press('Escape'))
      await expect.poll(() => page.evaluate(() => document.activeElement.title)).toBe('View larger')

      const [download] = await Promise.all([page.waitForEvent('download'), use('Download diagram')])
      expect(download.suggestedFilename()).toBe('diagram.svg')
      expect(readFileSync(await download.path(), 'utf8')).toBe(await fileOf(picture(page)))
    },
  )

  it('has no buttons if the controls say so', async () => {
    const { page } = await open()
    await show(page, flow, { controls: { diagram: false } })
    await picture(page).waitFor()
    expect(await page.getByRole('button').count()).toBe(0)
  })
})
