import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { katexStyles, setUpEngine } from './harness.js'

describe.each(engines)('in %s', (engine) => {
  const open = setUpEngine(engine)

  async function show(text, { width = 568, css = '', kind = 'core', ...props } = {}) {
    const tab = await open()
    const page = `main { width: ${width}px; font: 16px 'Liberation Sans' }`
    await tab.addStyles('', katexStyles + page + css)
    await tab.show(kind, text, props)
    return {
      ...tab,
      boxOf: (selector) =>
        tab.evaluate((it) => window.one(it).getBoundingClientRect().toJSON(), selector),
      scrolls: (selector) =>
        tab.evaluate((it) => window.one(it).scrollWidth > window.one(it).clientWidth, selector),
      async pressOn(selector, key) {
        await tab.evaluate((it) => window.one(it).focus(), selector)
        await tab.press(key)
      },
    }
  }

  it('reveals a burst over many frames, and is busy until all of it shows', async () => {
    const tab = await show('', { kind: 'smooth', isStreaming: true })
    const lengths = await tab.evaluate(async () => {
      const found = new Set()
      window.show('smooth', 'a'.repeat(500))
      for (; window.one('[aria-busy]'); await window.afterFrames(1)) {
        found.add(window.one('.hardmark').textContent.length)
      }
      return [...found, window.one('.hardmark').textContent.length]
    })
    expect([lengths[0], lengths.length > 3, lengths.at(-1)]).toEqual([0, true, 500])
  })

  it("keeps a long block's header in view, at the offset of a variable", async () => {
    const css = 'main { --hardmark-sticky-top: 40px }'
    const tab = await show(`~~~js\n${'a\n'.repeat(200)}~~~`, { css })
    await tab.evaluate(() => scrollTo(0, 1000))
    expect((await tab.boxOf('[data-hardmark=controls]')).top).toBeCloseTo(40, 0)
  })

  it('wraps long lines by mouse and by keyboard, beside their numbers', async () => {
    const tab = await show(`~~~\n${'word '.repeat(40)}${'x'.repeat(200)}\n~~~`, {
      controls: { code: { wrap: true } },
      translations: { wrapCode: 'Umbrechen' },
      lineNumbers: true,
    })
    const toggle = '[data-hardmark=wrap][aria-label=Umbrechen]'
    expect(await tab.scrolls('pre')).toBe(true)
    await tab.click(`${toggle}[aria-pressed=false]`)
    expect(await tab.scrolls('pre')).toBe(false)
    const starts = await tab.evaluate(() => {
      const range = new Range()
      range.selectNodeContents([...window.one('code').childNodes].find((it) => it.length > 9))
      return Array.from(range.getClientRects(), (it) => (it.width > 20 ? Math.round(it.x) : []))
    })
    expect(new Set(starts.flat()).size).toBe(1)
    await tab.pressOn(`${toggle}[aria-pressed=true]`, 'Enter')
    expect(await tab.scrolls('pre')).toBe(true)
  })

  it.each([true, false])("shows a caller's actions, with controls: %s", async (controls) => {
    const tab = await show('~~~js\na\n~~~\n\n|a|\n|-|', { kind: 'actions', controls })
    await tab.click('[data-hardmark=code-block] button')
    await tab.pressOn('[data-hardmark=table-block] button', 'Enter')
    const names = await tab.evaluate(() =>
      Array.from(
        document.querySelectorAll('[data-hardmark=controls] > button'),
        (it) => it.dataset.hardmark ?? it.textContent,
      ),
    )
    expect(names).toEqual(
      controls ? ['Count 1', 'copy', 'Count 1', 'copy', 'copy'] : ['Count 1', 'Count 1'],
    )
  })

  const table = (...cells) =>
    `${'|h'.repeat(cells.length)}|\n${'|-'.repeat(cells.length)}|\n|${cells.join('|')}|`
  const sentence = 'A sentence of some length, which a narrow column wraps to a few lines.'

  it.each([
    ['three sentences', 568, table(1, sentence, sentence, sentence), false],
    ['ten numbers', 568, table(...Array(10).fill(12)), false],
    ['a long URL', 343, table(sentence, `https://a.example/${'b'.repeat(80)}`), false],
    ['three sentences', 343, table(1, sentence, sentence, sentence), true],
  ])(
    'wraps a table of %s at %i px, and scrolls only if it must',
    async (_, width, text, scrolls) => {
      const tab = await show(text, { width })
      expect(await tab.scrolls('[data-hardmark=scroll]')).toBe(scrolls)
    },
  )

  it('squeezes neither a short CJK cell nor a formula', async () => {
    const cells = [
      '*基本料金*',
      '$\\frac{a + b + c + d + e + f}{2}$',
      'とても長い説明です。'.repeat(20),
    ]
    const tab = await show(table(...cells), { width: 343 })
    expect((await tab.boxOf('em')).height).toBeLessThan(30)
    expect(await tab.scrolls('[data-hardmark=math]')).toBe(false)
  })

  it('moves nothing when a list turns loose, and keeps a title near its own bullets', async () => {
    const tight =
      'a\n1. *b*\n   - *c*\n   - *d*\n2. *e*\n   - *f*\n3. *g*\n   ~~~\n   h\n   ~~~\n4. *i*\n'
    const tab = await show(tight, { isStreaming: true })
    const tops = () =>
      tab.evaluate(() =>
        Array.from(document.querySelectorAll('em'), (it) => it.getBoundingClientRect().top),
      )
    const before = await tops()
    await tab.show('core', `${tight}\n5. j`, { isStreaming: true })
    expect([await tab.has('li > p'), await tops()]).toEqual([true, before])
    const [, , above, title, bullet] = before
    expect(bullet - title).toBeLessThan(title - above)
  })

  it('keeps unindented bullets near their numbered title', async () => {
    const tab = await show('1. a\n- b\n2. c\n- d')
    const [above, title, bullets] = await Promise.all(
      [2, 3, 4].map((place) => tab.boxOf(`.hardmark > :nth-child(${place})`)),
    )
    expect(bullets.top - title.bottom).toBeLessThan((title.top - above.bottom) / 2)
  })

  it.each([
    [343, `${'x + '.repeat(20)}y \\tag{1}`],
    [343, `\\begin{align} a &= ${'x + '.repeat(7)}y \\\\ b &= c \\end{align}`],
    [568, 'x \\tag{1}'],
  ])("keeps an equation's number clear of the formula at %i px", async (width, tex) => {
    const tab = await show(`$$${tex}$$`, { width })
    const number = await tab.boxOf('.katex-html > :last-child')
    const formula = await tab.boxOf('.katex-html > :nth-last-child(2)')
    expect(number.left).toBeGreaterThan(formula.right)
    expect(number.right).toBeGreaterThan(width)
  })

  const chain = (direction) =>
    `~~~mermaid\nflowchart ${direction}\n${Array.from({ length: 14 }, (_, at) => `N${at} -->|x|> N${at + 1}[Step number ${at}]`).join('\n')}\n~~~`
  const scaleOf = (selector) =>
    window.one(selector).offsetHeight / window.one(selector).getAttribute('height')

  it.each(['LR', 'TD'])('draws a long diagram (%s) at 0.6 of its size', async (direction) => {
    const tab = await show(chain(direction), { width: 343 })
    await tab.appears('img')
    await tab.evaluate(() => window.one('img').decode())
    expect(await tab.evaluate(scaleOf, 'img')).toBeCloseTo(0.6, 1)
    expect([await tab.scrolls('[data-hardmark=picture]'), await tab.scrolls('main')]).toEqual([
      direction === 'LR',
      false,
    ])
  })

  it('zooms and pans the larger view, by mouse and by keyboard', async () => {
    const tab = await show(chain('LR'))
    await tab.appears('[data-hardmark=enlarge]')
    await tab.click('[data-hardmark=enlarge]')
    await tab.appears('dialog [data-hardmark=picture]:focus')
    const view = 'dialog [data-hardmark=picture]'
    const scale = () => tab.evaluate(scaleOf, 'dialog img')
    const offset = () => tab.evaluate((it) => window.one(it).scrollLeft, view)

    await tab.press('ArrowRight')
    await expect.poll(offset).toBeGreaterThan(0)
    await tab.press('=')
    expect(await scale()).toBeCloseTo(1.4, 1)
    await tab.click('[data-hardmark=zoom-in]')
    expect(await scale()).toBeCloseTo(1.96, 1)

    const before = await offset()
    const { y, height } = await tab.boxOf('dialog img')
    await tab.drag(...[500, 400, 300].map((x) => [x, y + height / 2]))
    expect(Math.abs((await offset()) - before - 200)).toBeLessThan(2)

    await tab.click('[data-hardmark=zoom-fit]')
    expect(await tab.scrolls(view)).toBe(false)
  })
})
