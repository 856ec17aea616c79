import { describe, expect, it } from 'vitest'
import { engines } from '../support/engines/engines.js'
import { katexStyles, setUpEngine } from './harness.js'

/** The shape of what Tailwind 4 writes. */
const tailwind = `
  @layer theme, base, components, utilities;
  @layer base { * { margin: 0; padding: 0 } h1, h2 { font-size: inherit } ul { list-style: none } }
  @layer utilities { :where(h1) { font-size: 48px; margin-bottom: 40px } }`

describe.each(engines)('in %s', (engine) => {
  const open = setUpEngine(engine)

  async function show(text, { before = '', after = '' } = {}) {
    const tab = await open()
    await tab.addStyles(before, after)
    await tab.show('extras', text)
    return tab
  }

  it.each(['before', 'after'])(
    'stands between the reset and the utilities of a Tailwind %s it',
    async (place) => {
      const { styleOf } = await show('# a\n\n## b\n\n- c', { [place]: tailwind })
      const pixels = async (...args) => parseFloat(await styleOf(...args)).toFixed(1)
      expect([
        await pixels('h1', 'fontSize'),
        await pixels('h1', 'marginBottom'),
        await pixels('h2', 'fontSize'),
        await pixels('ul', 'paddingLeft'),
        await styleOf('ul', 'listStyleType'),
      ]).toEqual(['48.0', '40.0', '20.8', '25.6', 'disc'])
    },
  )

  it('has space between paragraphs, and a bar on quotes', async () => {
    const { styleOf } = await show('a\n\n> b\n\nc')
    expect(parseFloat(await styleOf('p', 'marginBottom'))).toBeCloseTo(14.4, 1)
    expect(await styleOf('blockquote', 'borderLeftWidth')).toBe('3px')
  })

  it('looks the same after a universal reset in no layer', async () => {
    const text =
      '# a\n\nb `c` $d$\n\n- [x] e\n\n> f\n\n---\n\n| g |\n|-|\n| h |\n\n```\ni\n```\n\n![j](/j)'
    const boxes = async (before) => {
      const { evaluate } = await show(text, { before })
      return evaluate(() =>
        Array.from(document.querySelectorAll('.hardmark :not(input, math *)'), (node) => {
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
    ['123456. a', '123456. '],
    ['123456789. a', '123456789. '],
    ['1. a\n'.repeat(100), '100. '],
  ])('has room for the numbers of %j', async (text, marker) => {
    const { evaluate, styleOf } = await show(text)
    const width = await evaluate((content) => {
      const context = document.createElement('canvas').getContext('2d')
      const { fontSize, fontFamily } = getComputedStyle(document.querySelector('li'))
      context.font = `${fontSize} ${fontFamily}`
      return context.measureText(content).width
    }, marker)
    const spare = parseFloat(await styleOf('ol', 'paddingLeft')) - width
    expect([spare >= 0, spare < 20]).toEqual([true, true])
  })

  it('keeps a wide inline formula inside its column', async () => {
    const after = `${katexStyles} main { display: grid; width: 300px }`
    const { evaluate } = await show(`a $\\frac{${'x + '.repeat(40)}y}{2}$ b`, { after })
    const widths = await evaluate(() => {
      const formula = document.querySelector('[data-hardmark=math]')
      return [document.querySelector('main').scrollWidth, formula.scrollWidth > formula.clientWidth]
    })
    expect(widths).toEqual([300, true])
  })
})
