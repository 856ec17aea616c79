import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { root } from '../support/browser.js'
import { engines } from '../support/engines/engines.js'
import { katexStyles, setUpEngine } from './harness.js'

// One answer must compute to the same styles in each engine. Its screenshots are left in `.cache/engines`.

const answer = readFileSync(join(import.meta.dirname, 'rich-answer.md'), 'utf8')
const page = `${katexStyles} :root { color-scheme: light dark } body { margin: 8px 24px; font: 14px 'Liberation Sans' }`

const comments = {
  sql: 'SELECT 1 -- note',
  java: 'f(1); // note',
  csharp: 'f(1); // note',
  js: 'f(1) // note\n  /* a */ let b = /c/ // d',
  python: 'f(1)  # note',
  bash: 'ls -l # note',
  yaml: 'a: 1 # note',
  go: 'f(1) // note',
}
const fences = Object.entries(comments).map(([name, code]) => `~~~${name}\n${code}\n~~~\n`)

/** Runs in the page. The checkbox and MathML have margins of the browser's own. */
function describeElements() {
  const sides = ['Top', 'Right', 'Bottom', 'Left']
  const nodes = document.querySelectorAll('.hardmark :not(.katex *, svg *, input)')
  return Array.from(nodes, (node) => {
    const style = getComputedStyle(node)
    const each = (name) => sides.map((side) => parseFloat(style[name.replace('*', side)]))
    const borders = sides
      .map((side) => style[`border${side}Style`])
      .map((it, index) => (each('border*Width')[index] ? it : ''))
    // A picture is centred by its margins, and engines measure its labels differently.
    // The gutter of line numbers is in `ch`, which WebKit rounds.
    const margins = node.matches('img, [data-line]') ? [] : each('margin*')
    const paddings = node.matches('pre > code') ? [] : each('padding*')
    // Plain code takes its hue from the browser's own colour of text.
    const colour = style.color.replace(/^(oklch\(\S+).*/, '$1')
    const token = node.matches('pre span') ? `${node.textContent} ${colour}` : ''
    return {
      name: `${node.localName} ${node.dataset.hardmark ?? ''} ${borders} ${token}`,
      lengths: [...margins, ...paddings, ...each('border*Width')],
    }
  })
}

describe.each(['light', 'dark'])('%s', (scheme) => {
  const isDark = scheme === 'dark'
  const openChromium = setUpEngine('chromium', { isDark })

  async function elementsIn(engine, tab) {
    await tab.addStyles('', page)
    await tab.show('extras', `${answer}\n${fences.join('')}`, { lineNumbers: true })
    await tab.appears('[data-hardmark=picture] img')
    await tab.waitFor(() =>
      [...document.querySelectorAll('pre')].every((pre) => pre.querySelector('span[style]')),
    )
    await tab.screenshot(join(root, `.cache/engines/${engine}-${scheme}.png`))

    const elements = await tab.evaluate(describeElements)
    const comment = scheme === 'dark' ? 'rgb(139, 148, 158)' : 'rgb(102, 112, 123)'
    const notes = elements.filter(({ name }) => name.endsWith(` note ${comment}`))
    expect(notes).toHaveLength(fences.length)
    return elements
  }

  describe.each(engines.filter((name) => name !== 'chromium'))('%s', (engine) => {
    const open = setUpEngine(engine, { isDark })

    it('has the margins, paddings, borders and token colours of Chromium', async () => {
      const expected = await elementsIn('chromium', await openChromium())
      const near = ({ name, lengths }) => ({
        name,
        lengths: lengths.map((it) => expect.closeTo(it, 0)),
      })
      expect(await elementsIn(engine, await open())).toEqual(expected.map(near))
    })
  })
})
