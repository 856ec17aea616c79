import fc from 'fast-check'
import { defaultSanitizeSchema } from 'hardmark'
import { expect, it } from 'vitest'
import { finished, mount } from '../../support/render.jsx'
import { runs } from '../../support/sample.js'

// The sanitizer may take away a wrapper around text, and nothing else.

// prettier-ignore
const names = ['html', 'head', 'title', 'style', 'script', 'body', 'svg', 'form', 'button', 'select', 'option', 'textarea', 'template', 'iframe', 'video', 'noscript', 'nav', 'dependency', 'groupId', 'Card', 'Textarea', 'my-chart', 'div', 'span', 'p', 'b', 'u']
const isFormatting = (name) => /^(div|span|p|b|u)$/.test(name)
const gap = fc.constantFrom('', ' ', '\n', '\n  ', '\n\n', '\n\n  ')
// Each `#` becomes a word of its own. An element that formats text may lose its attributes.
const attributes = fc.constantFrom('', '', ' a="#"', ' #', ' on={() => #()}', ' a=# b')
const { content } = fc.letrec((tie) => ({
  content: fc.array(fc.tuple(gap, tie('piece')), { maxLength: 4 }).map((it) => it.flat().join('')),
  piece: fc.oneof(
    { depthSize: 'small' },
    fc.constantFrom(
      '#',
      '# #.',
      'a<b #',
      '<br>',
      '<meta name="#">',
      '<input value="#">',
      '<!DOCTYPE #>',
      '<?xml # ?>',
      '<Icon name="#" />',
      '<![CDATA[ # ]]>',
    ),
    fc.tuple(fc.constantFrom(...names), attributes, tie('content'), gap, fc.nat(5)).map(toElement),
  ),
}))

function toElement([name, rest, inside, last, luck]) {
  return `<${name}${isFormatting(name) ? '' : rest}>${inside}${last}${luck > 0 ? `</${name}>` : ''}`
}

it('loses no word of a message with HTML', () => {
  const { show, container } = mount()
  const property = fc.property(fc.constantFrom('', 'So ', '- ', '> '), content, (start, rest) => {
    let count = 0
    const text = start + rest.replaceAll('#', () => `w${count++}x`)
    show(text)
    const shown = container.textContent
    const lost = (text.match(/w\d+x/g) ?? []).filter((word) => !shown.includes(word))
    expect(lost, JSON.stringify(text)).toEqual([])
    expect(container.querySelector('input, script, style, svg, iframe')).toBeNull()
  })
  fc.assert(property, { seed: 1, numRuns: runs(16_000) })
})

const form = '<video controls>a</video> <input type="text">'

it('makes markup of an element that the schema or `allowedTags` allows', () => {
  const { tagNames, attributes: lists } = defaultSanitizeSchema
  const sanitizeSchema = {
    tagNames: [...tagNames, 'video'],
    attributes: { ...lists, video: ['controls'], input: ['type'] },
  }
  const allowedTags = { video: ['controls'], input: ['type'] }
  for (const props of [{ sanitizeSchema }, { allowedTags }])
    expect(finished(`So ${form}`, props)).toMatch(/<video controls="">a<\/video> <input .*"text"/)
})

it('leaves all to the sanitizer with repair={false}, and drops all with skipHtml', () => {
  const text = `<script>\nb()\n</script>\n\nSo ${form}`
  expect(finished(text, { repair: false })).toBe('<p>So a <input disabled="" type="checkbox"></p>')
  expect(finished(text, { skipHtml: true })).toBe('<p>So a </p>')
})

it('hides a comment that is still being written, and shows one that never ends', () => {
  const { live, show } = mount()
  expect(live('a\n\n<!-- b\n\nc')).toBe('<p>a</p>')
  expect(show('a\n\n<!-- b\n\nc')).toContain('<code>&lt;!-- b\n\nc\n</code>')
})
