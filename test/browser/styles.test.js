import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { setUpApp } from './harness.js'

const open = setUpApp()

async function show(text, { before = '', after = '', kind = 'extras' } = {}) {
  const { page } = await open()
  await page.evaluate(
    (sheets) => {
      const [first, last] = sheets.map((textContent) =>
        Object.assign(document.createElement('style'), { textContent }),
      )
      document.head.prepend(first)
      document.head.append(last)
    },
    [before, after],
  )
  await page.evaluate((args) => window.show(...args), [kind, text])
  const style = (selector, property) =>
    page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], property)
  return { page, style }
}

/** The shape of what Tailwind 4 writes. */
const tailwind = `
  @layer theme, base, components, utilities;
  @layer base { * { margin: 0; padding: 0 } h1, h2 { font-size: inherit } ul { list-style: none } }
  @layer utilities { :where(h1) { font-size: 48px; margin-bottom: 40px } }`

it.each(['before', 'after'])(
  'stands between the reset and the utilities of a Tailwind %s it',
  async (place) => {
    const { style } = await show('# a\n\n## b\n\n- c', { [place]: tailwind })
    expect([
      await style('h1', 'fontSize'),
      await style('h1', 'marginBottom'),
      await style('h2', 'fontSize'),
      await style('ul', 'paddingLeft'),
      await style('ul', 'listStyleType'),
    ]).toEqual(['48px', '40px', '20.8px', '25.6px', 'disc'])
  },
)

it('looks the same after a universal reset in no layer', async () => {
  const text =
    '# a\n\nb `c` $d$\n\n- [x] e\n\n> f\n\n---\n\n| g |\n|-|\n| h |\n\n```\ni\n```\n\n![j](/j)'
  const boxes = async (before) => {
    const { page } = await show(text, { before })
    return page.locator('.hardmark :not(input, math *)').evaluateAll((nodes) =>
      nodes.map((node) => {
        const { margin, padding, borderWidth } = getComputedStyle(node)
        return [node.localName, margin, padding, borderWidth].join()
      }),
    )
  }
  expect(await boxes('* { margin: 0; padding: 0; border: 0 }')).toEqual(await boxes(''))
})

it.each([
  ['7. a', '7. '],
  ['42. a', '42. '],
  ['2024. A year', '2024. '],
  ['123456789. a', '123456789. '],
  ['1. a\n'.repeat(100), '100. '],
])('has room for the numbers of %j', async (text, marker) => {
  const { page, style } = await show(text)
  const width = await page.evaluate((content) => {
    const context = document.createElement('canvas').getContext('2d')
    context.font = getComputedStyle(document.querySelector('li')).font
    return context.measureText(content).width
  }, marker)
  const room = parseFloat(await style('ol', 'paddingLeft'))
  expect([room >= width, room < width + 20]).toEqual([true, true])
})

it('keeps a wide inline formula inside its column', async () => {
  const katex = readFileSync(join(root, 'node_modules/katex/dist/katex.css'), 'utf8')
  const after = `${katex} main { display: grid; width: 300px }`
  const { page } = await show(`a $\\frac{${'x + '.repeat(40)}y}{2}$ b`, { after })
  const widths = await page.evaluate(() => {
    const formula = document.querySelector('[data-hardmark=math]')
    return [document.querySelector('main').scrollWidth, formula.scrollWidth > formula.clientWidth]
  })
  expect(widths[0]).toBeLessThanOrEqual(303)
  expect(widths[1]).toBe(true)
})
