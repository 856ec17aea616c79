import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { katexStyles, setUpApp, setUpEngine } from './harness.js'

const table = `| # | Language | Typing | Used for |
|--:|---|---|---|
| 1 | Go | Static | Servers |
| $15,000.00 | TypeScript | Gradual, with structural types | The web |
| 3 | Python | Dynamic | Science, scripts and nearly all machine learning |
| 10 | C | **Static**, \`weak\` | Kernels |
| 11 | Supercalifragilistic | $x^2 + y^2$ | [A link](https://a.example) |
| 12 | 日本語のプログラミング言語 | None | Teaching |

The end.`

const lines = (count) => Array.from({ length: count }, (_, n) => `const line${n + 1} = call(${n})`)
const fence = (count) => `~~~js\n${lines(count).join('\n')}\n~~~`
const terms = Array.from({ length: 40 }, (_, index) => `x_{${index}}`).join(' + ')

describe.each(engines)('in %s', (engine) => {
  const load = setUpEngine(engine)

  it.each([340, 760])('moves columns once a row and breaks no word, at %ipx', async (width) => {
    const tab = await load()
    const { movedInLines, bars, broken } = await tab.evaluate(
      (text, style) => {
        const result = { movedInLines: [], bars: [], broken: [] }
        let last = []
        for (let end = 1; end <= text.length; end++) {
          window.show('core', text.slice(0, end), { isStreaming: true, style })
          const cells = [...document.querySelectorAll('th')]
          const edges = cells.map((cell) => cell.getBoundingClientRect().right)
          const hasMoved = last.some((edge, index) => Math.abs(edge - edges[index]) > 0.5)
          // A new column of the header has to make room for itself.
          if (hasMoved && edges.length === last.length)
            result.movedInLines.push(text.slice(0, end).split('\n').length)
          last = edges
          const bar = window.one('[data-hardmark=copy]')?.getBoundingClientRect().top
          if (bar !== undefined && !result.bars.includes(bar)) result.bars.push(bar)

          for (const { firstChild } of document.querySelectorAll('tr:not(:last-child) > td')) {
            if (!/^[!-~]+$/.test(firstChild.data ?? '')) continue
            const range = document.createRange()
            range.selectNode(firstChild)
            if (range.getClientRects().length > 1) result.broken.push(firstChild.data)
          }
        }
        return result
      },
      table,
      { width },
    )
    expect(movedInLines).toEqual([...new Set(movedInLines)])
    expect(bars).toHaveLength(1)
    expect(broken).toEqual([])
  })

  it('lets nothing of a message reach out of a pane that scrolls', async () => {
    const tab = await load()
    await tab.addStyles('', `${katexStyles} .sr-only { position: absolute }`)
    const text = `A note[^1] on $x$.\n\n$$y$$\n\n${fence(3)}\n\n${table}\n\n[^1]: Here.`
    await tab.show('history', Array(10).fill(text), { style: { height: 300, overflow: 'auto' } })
    const isLonger = () => document.documentElement.scrollHeight > innerHeight
    expect(await tab.evaluate(isLonger)).toBe(false)
  })

  it('wraps a long word in a flex bubble, but not in a cell', async () => {
    const tab = await load()
    const url = `https://a.example/${'x'.repeat(200)}`
    const text = `${url}\n\n# ${url}\n\n- \`${url}\`\n\n| a | b |\n|-|-|\n| Unbreakable | ${'word '.repeat(30)} |`
    await tab.show('history', [text], { style: { display: 'flex', width: 300 } })
    const measured = await tab.evaluate(() => {
      const word = new Range()
      word.selectNodeContents(window.one('td'))
      return [window.one('article').offsetWidth, word.getClientRects().length]
    })
    expect(measured).toEqual([300, 1])
  })

  it('makes a named tab stop, with a hint, of only what scrolls', async () => {
    const tab = await load()
    await tab.addStyles('', katexStyles)
    const stops = () =>
      Array.from(document.querySelectorAll('.hardmark [tabindex]'), (it) =>
        [it.role, it.ariaLabel, getComputedStyle(it).boxShadow !== 'none'].join(),
      )
    const settle = () => tab.evaluate(() => window.afterFrames(5))
    const text = `~~~\n${'wide '.repeat(12)}\n~~~\n\n${table}\n\n$$${terms.slice(0, 118)}$$ and $x_1^2$`
    await tab.show('core', text, { style: { width: 760 } })
    await settle()
    expect(await tab.evaluate(stops)).toEqual([])
    await tab.show('core', text, { style: { width: 200 } })
    await settle()
    expect(await tab.evaluate(stops)).toEqual([
      'group,Code,true',
      'group,Table,true',
      'group,Formula,true',
    ])
    await tab.evaluate(() => window.one('pre').scrollBy(1000, 0))
    await tab.appears('pre[data-overflow=left]')
  })

  it('notices a line of code that outgrows its block', async () => {
    const tab = await load()
    await tab.evaluate(
      (text) => window.stream('streaming', text, {}, { step: 20 }),
      `~~~\n${'a'.repeat(300)}`,
    )
    await tab.appears('pre[tabindex="0"]')
  })

  it('collapses long code to its first lines, or to its newest while it streams', async () => {
    const tab = await load()
    const controls = { code: { collapse: 20 } }
    const shown = () =>
      tab.evaluate(() => {
        const [pre, code] = [window.one('pre'), window.one('code').getBoundingClientRect()]
        const top = Math.max(code.top, pre.getBoundingClientRect().top + pre.clientTop)
        const { bottom } = code
        const marks = [...document.querySelectorAll('[data-line]')].filter((mark) => {
          const box = mark.getBoundingClientRect()
          return box.bottom > top + 6 && box.top < bottom - 6
        })
        const label = window.one('[data-hardmark=expand]')?.textContent
        return `${marks[0].dataset.line}-${marks.at(-1).dataset.line} ${label}`
      })
    await tab.show('extras', fence(20), { controls, lineNumbers: true })
    expect(await shown()).toBe('1-20 undefined')
    const props = { controls, lineNumbers: true }
    await tab.show('extras', fence(45).slice(0, -4), { ...props, isStreaming: true })
    expect(await shown()).toBe('26-45 Show 25 more lines')
    await tab.show('extras', fence(45), props)
    expect(await shown()).toBe('1-20 Show 25 more lines')
    await tab.click('[data-hardmark=expand]')
    expect(await shown()).toBe('1-45 Show fewer lines')
  })

  it('enlarges a table, until its backdrop is clicked', async () => {
    const tab = await load()
    await tab.show('core', table, { controls: { table: { enlarge: true } } })
    await tab.click('[data-hardmark=enlarge]')
    await tab.appears('dialog[open] td')
    await tab.drag([200, 100], [3, 3])
    expect(await tab.has('dialog')).toBe(true)
    await tab.drag([3, 3])
    await tab.waitFor(() => !window.one('dialog'))
    expect(await tab.evaluate(() => document.activeElement.dataset.hardmark)).toBe('enlarge')
  })

  it.each([
    ['#fff', '#2563eb'],
    ['#111', '#95ec69'],
    ['#1f2328', '#fff'],
    ['#ccc', '#222'],
  ])('keeps a link and a quote readable in %s on %s', async (color, background) => {
    const tab = await load()
    await tab.show('core', '> Quoted\n\n[A link](https://a.example)', {
      style: { color, background },
    })
    const contrasts = await tab.evaluate((ground) => {
      const pen = document.createElement('canvas').getContext('2d')
      const luminance = (...layers) => {
        for (pen.fillStyle of layers) pen.fillRect(0, 0, 1, 1)
        const [r, g, b] = Array.from(pen.getImageData(0, 0, 1, 1).data, (it) => (it / 255) ** 2.2)
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
      }
      return ['a', 'blockquote'].map((selector) => {
        const ratio =
          luminance(ground, getComputedStyle(window.one(selector)).color) / luminance(ground)
        return Math.max(ratio, 1 / ratio)
      })
    }, background)
    expect(Math.min(...contrasts)).toBeGreaterThan(4.5)
  })
})

describe('in Chromium', () => {
  const open = setUpApp()
  const phone = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true }
  const diagram = '~~~mermaid\nflowchart LR\nA --> B\n~~~'

  it.each(['streaming', 'extras'])('streams code with no layout shift: %s', async (kind) => {
    const { page } = await open()
    await page.evaluate((it) => window.show(it, '~~~js\nlet a\n~~~'), kind)
    if (kind === 'extras') await page.locator('pre span[style]').first().waitFor()
    const shift = await page.evaluate(
      async ([name, text]) => {
        let sum = 0
        new PerformanceObserver((list) => {
          for (const { value } of list.getEntries()) sum += value
        }).observe({ type: 'layout-shift' })
        for (let end = 6; end < text.length; end += 5) {
          window.show(name, text.slice(0, end), { isStreaming: true })
          await window.afterFrames(1)
        }
        await window.afterFrames(3)
        return sum
      },
      [kind, fence(20)],
    )
    expect(shift).toBeLessThan(0.001)
  })

  it('prints all of a collapsed block', async () => {
    const { page } = await open()
    await page.evaluate(
      (it) => window.show('core', it, { controls: { code: { collapse: 5 } } }),
      fence(50),
    )
    const height = async () => (await page.locator('pre').boundingBox()).height
    const collapsed = await height()
    await page.emulateMedia({ media: 'print' })
    expect(await height()).toBeGreaterThan(7 * collapsed)
    expect(await page.getByRole('button').count()).toBe(0)
  })

  it("keeps the focus in a diagram's toolbar when the picture arrives", async () => {
    const { page } = await open()
    await page.evaluate((text) => {
      window.show('core', text)
      window.one('[data-hardmark=copy]').focus()
    }, diagram)
    await page.locator('img').waitFor()
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Copy diagram source')
  })

  it('does not let the wheel scroll the page behind a larger view', async () => {
    const { page } = await open()
    await page.evaluate((text) => window.show('core', text), diagram + '\n\nText'.repeat(100))
    await page.getByRole('button', { name: 'View larger' }).click()
    for (const [x, y] of [
      [400, 400],
      [400, 25],
      [3, 3],
    ]) {
      await page.mouse.move(x, y)
      await page.mouse.wheel(0, 300)
      await page.evaluate(() => window.afterFrames(10))
    }
    expect(await page.evaluate(() => scrollY)).toBe(0)
  })

  it('has buttons that a finger hits, and zooms a diagram with two', async () => {
    const { page, context } = await open({ context: phone })
    await page.evaluate((text) => window.show('core', text), `${diagram}\n\n${table}`)
    await page.getByRole('button', { name: 'View larger' }).click()
    const sides = await page
      .locator('button')
      .evaluateAll((all) => all.flatMap((it) => [it.offsetWidth, it.offsetHeight]))
    expect(Math.min(...sides)).toBe(44)

    const width = () => page.locator('dialog img').evaluate((image) => image.offsetWidth)
    const before = await width()
    const session = await context.newCDPSession(page)
    const touch = (type, spread) =>
      session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: spread ? [-1, 1].map((side) => ({ x: 180 + side * spread, y: 350 })) : [],
      })
    await touch('touchStart', 50)
    for (const spread of [60, 80, 100]) await touch('touchMove', spread)
    await touch('touchEnd')
    await expect.poll(async () => (await width()) / before).toBeCloseTo(2, 1)
  })
})
