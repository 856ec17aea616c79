import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { setUpApp, setUpEngine } from './harness.js'

const text =
  '~~~ts\n/* a\n\nb */ let c = `d\n${e}`\nfunction f(g: number) {\n  return g + 1\n}\n~~~'
const coloured = 'pre span[style]'

describe.each(engines)('the worker in %s', (engine) => {
  const load = setUpEngine(engine)

  it('never turns a coloured character plain, and ends as the main thread does', async () => {
    const tab = await load()
    await tab.show('extras', text)
    await tab.waitFor(() => window.one('pre code').lastElementChild?.textContent.endsWith('}'))
    const expected = await tab.evaluate(() => window.one('pre').innerHTML)

    await tab.evaluate(() => {
      const { Worker } = window
      window.replies = 0
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args)
          this.addEventListener('message', () => window.replies++)
        }
      }
      window.show('hoc', '')
    })
    await tab.show('inWorker', text.slice(0, 9), { isStreaming: true })
    await tab.appears(coloured)
    const lengths = await tab.evaluate(async (whole) => {
      const found = []
      const measure = () =>
        found.push(
          [...document.querySelectorAll('pre span[style]')]
            .map((it) => it.textContent.trim())
            .join('')
            .replaceAll(' ', '').length,
        )
      for (let end = 10; end <= whole.length; end++) {
        window.show('inWorker', whole.slice(0, end), { isStreaming: true })
        measure()
        await window.afterFrames(end % 2)
        measure()
      }
      return found
    }, text)
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b))

    await tab.show('inWorker', text)
    await tab.waitFor((markup) => window.one('pre').innerHTML === markup, expected)
    expect(await tab.evaluate(() => window.replies)).toBeGreaterThan(3)
  })
})

describe.each(engines)('code off screen in %s', (engine) => {
  const load = setUpEngine(engine)

  it('is highlighted with no change of size, and is an ordinary block once it is seen', async () => {
    const tab = await load()
    const texts = Array.from(
      { length: 40 },
      (_, index) => `~~~js\n${`let a = ${'1 + '.repeat(index * 3)}1\n`.repeat(10 + index)}~~~`,
    )
    await tab.addStyles('', 'article { width: fit-content; max-width: 500px }')
    const plain = await tab.evaluate((messages) => {
      window.sizes = () =>
        Array.from(document.querySelectorAll('article'), (it) => [it.offsetWidth, it.offsetHeight])
      window.show('history', messages)
      return window.sizes()
    }, texts)
    await tab.waitFor(() => !document.querySelector('article:not(:has(span[style]))'))
    const last = '#message-39 [data-hardmark=code-block]'
    expect(await tab.styleOf(last, 'contentVisibility')).toBe('auto')
    expect(await tab.evaluate(() => window.sizes())).toEqual(plain)

    await tab.evaluate((it) => window.one(it).scrollIntoView(), last)
    await tab.waitFor((it) => getComputedStyle(window.one(it)).contentVisibility !== 'auto', last)
    expect(await tab.evaluate(() => window.sizes())).toEqual(plain)

    const heightWith = (children) =>
      tab.evaluate(async (messages) => {
        window.show('history', messages)
        await window.afterFrames(3)
        return window.sizes()[10][1]
      }, children)
    expect(await heightWith(texts.with(10, texts[11]))).toBe(plain[11][1])
  })
})

describe('highlighting', () => {
  const open = setUpApp()
  const show = (page, ...args) => page.evaluate((all) => window.show(...all), args)

  it.each([
    ['is refused', { 'content-security-policy': "worker-src 'none'" }, () => {}],
    ['does not exist', {}, () => delete window.Worker],
  ])('falls back to the main thread where a worker %s', async (_, headers, prepare) => {
    const { page } = await open({ headers })
    await page.evaluate(prepare)
    await show(page, 'inWorker', text)
    await page.locator(coloured).first().waitFor()
    expect(page.workers()).toEqual([])
  })

  it('starts with what is on screen, and goes on to the rest', async () => {
    const { page } = await open()
    const texts = Array.from(
      { length: 60 },
      (_, index) => `~~~js\n${`let a${index}\n`.repeat(40)}~~~`,
    )
    const first = await page.evaluate((messages) => {
      window.show('history', messages)
      window.one('#message-30').scrollIntoView()
      return new Promise((resolve) => {
        new MutationObserver(() => {
          const articles = [...document.querySelectorAll('article:has(span[style])')]
          if (articles.length > 0) resolve(articles.map(({ id }) => id))
        }).observe(window.one('#chat'), { childList: true, subtree: true })
      })
    }, texts)
    expect(first).toEqual(['message-30'])
    await page.waitForFunction(() => !document.querySelector('article:not(:has(span[style]))'))
  })
})
