import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { setUpEngine } from './harness.js'

const text =
  'A [link](/a), a fact[1].\n\n> A quote\n\n~~~\na\n~~~\n\n| b |\n|-|\n| c |\n\n~~~mermaid\npie\n"a": 1\n~~~'
const sources = [{ url: 'https://docs.example/a', title: 'A title' }]

/** The red, green, blue and alpha that a computed colour paints. */
function paint(selector, property) {
  const canvas = document.createElement('canvas').getContext('2d')
  canvas.fillStyle = getComputedStyle(window.one(selector))[property]
  canvas.fillRect(0, 0, 1, 1)
  return [...canvas.getImageData(0, 0, 1, 1).data]
}

describe.each(engines)('a neutral dark page in %s', (engine) => {
  const open = setUpEngine(engine, { isDark: true })

  async function show() {
    const tab = await open()
    await tab.addStyles('', 'body { background: #0a0a0a; color: #fafafa }')
    await tab.show('extras', text, { sources, className: 'dark' })
    await tab.appears('[data-hardmark=diagram] img')
    return tab
  }

  it('has one kind of card, which is grey, and links that are blue', async () => {
    const tab = await show()
    const cards = []
    for (const name of ['code-block', 'table-block', 'diagram']) {
      const card = `[data-hardmark=${name}]`
      cards.push({
        ground: await tab.evaluate(paint, card, 'backgroundColor'),
        corner: await tab.styleOf(card, 'borderTopLeftRadius'),
        bar: await tab.styleOf(`${card} > [data-hardmark=controls]`, 'borderBottomWidth'),
      })
    }
    expect(cards).toEqual([cards[0], cards[0], cards[0]])
    const [red, , blue] = cards[0].ground
    expect([red < 40, Math.abs(blue - red) <= 1]).toEqual([true, true])

    const link = await tab.evaluate(paint, 'a', 'color')
    expect(link[2] - link[0]).toBeGreaterThan(80)
    expect((await tab.evaluate(paint, 'blockquote', 'color'))[3]).toBeLessThan(220)
  })

  it("shows a citation's title and host while it has the focus", async () => {
    const tab = await show()
    const card = () =>
      tab.evaluate(() => getComputedStyle(window.one('[data-card]'), '::after').content)
    expect(await card()).toBe('none')
    await tab.evaluate(() => window.one('[data-hardmark=citation]').focus())
    // Firefox does not resolve the attribute in a computed style.
    expect(await card()).toMatch(/A title.*docs\.example|attr\(data-card\)/)
  })
})
