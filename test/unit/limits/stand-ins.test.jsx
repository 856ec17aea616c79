import { render } from '@testing-library/react'
import { StreamingMarkdown } from 'hardmark'
import { describe, expect, it, vi } from 'vitest'
import { defaultLimits } from '../../../src/limits/limits.js'
import { findFaults } from '../../../src/limits/scan.js'
import { between, defused, pastLimits } from '../../support/hostile.js'
import { Hardened } from '../../support/render.jsx'

function changesText() {
  const parse = this.parser
  this.parser = (source, file) => parse(`${source}\n`, file)
}

const WithOwnParser = (props) => <StreamingMarkdown remarkPlugins={[changesText]} {...props} />

const kinds = ['', '- ', '> ', '1. ', '- > ', '# ']
const numbers = (count) => Array.from({ length: count }, (_, index) => index)

/** Shows so many blocks that are too deep, each after one that is not and that starts with `marker`. */
function show(Component, marker, count) {
  const pairs = numbers(count).map((index) => `${marker}fine${index}\n\n>>>> deep${index}`)
  const onRecover = vi.fn()
  const { container } = render(
    <Component limits={{ maxDepth: 3 }} onRecover={onRecover}>
      {between(pairs.join('\n\n'))}
    </Component>,
  )
  const textsOf = (selector) =>
    [...container.querySelectorAll(selector)].map((it) => it.textContent)
  return {
    words: container.textContent.match(/(fine|deep)\d+/g),
    plain: textsOf('[data-hardmark=recovered]'),
    bold: textsOf('strong'),
    reports: onRecover.mock.calls.length,
  }
}

describe.each([
  ['the HOC', Hardened],
  ["a plugin's own parser", WithOwnParser],
])('with %s', (_, Component) => {
  it.each(kinds)('100 faults after %j stay apart', (marker) => {
    expect(show(Component, marker, 100).plain).toEqual(numbers(100).map((it) => `>>>> deep${it}`))
  })

  it.each(kinds)('more faults after %j join the last, and no text is lost', (marker) => {
    const { words, plain, bold, reports } = show(Component, marker, 130)
    expect(words).toEqual(numbers(130).flatMap((it) => [`fine${it}`, `deep${it}`]))
    expect(plain).toHaveLength(100)
    expect(plain.at(-1)).toMatch(/^>>>> deep99\n[^]*deep129$/)
    expect(reports).toBe(100)
    expect(bold).toEqual(['paragraph', 'paragraph'])
  })
})

it('keeps all faults apart where blocks are parsed a few at a time', () => {
  expect(show(StreamingMarkdown, '- ', 130).plain).toHaveLength(130)
})

it('gives no hostile input more than 100 stand-ins', () => {
  const counts = Object.values({ ...pastLimits, ...defused }).map(
    (make) => findFaults(between(make(30_000)), defaultLimits, true).length,
  )
  expect(Math.max(...counts)).toBe(100)
})
