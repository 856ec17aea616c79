// @vitest-environment node
import { measure } from '../../support/work.js'
import { toHtml } from 'hast-util-to-html'
import { describe, expect, it } from 'vitest'
import { createPacer } from '../../../src/stream/pace.js'
import { createSession } from '../../../src/stream/session.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { createPipeline } from '../../support/pipeline.js'
import { sample } from '../../support/sample.js'
import { createRandom, repetitive, withFileTag, workload } from '../../support/workloads.js'

// Where a token would redo more than 8,192 characters, outside a fence, the message updates in steps.

const start = (options) => createSession(createPipeline({ ...withFileTag, ...options }))
const fresh = (text, isStreaming = true) => toHtml(start()(text, isStreaming).tree)
const filled = (opening, unit) => (length) => opening + unit.repeat(length / unit.length)

const longBlocks = Object.entries({
  table: (length) => workload('table', length),
  list: (length) => workload('list', length),
  paragraph: (length) => workload('paragraph', length),
  quote: (length) => workload('answer', length).replace(/^/gm, '> '),
  'HTML table': filled('<table>\n', '<tr><td>One cell</td><td>and another</td></tr>\n'),
  'open element': (length) => `<details>\n\n${workload('answer', length)}`,
  'paragraph after an open marker': filled('Some *open ', 'words and more '),
  'paragraph of emoji': filled('a', '😀😀😀😀 '),
})

/** How many of the last 40 tokens of a text give a new frame. */
function updatesAtEnd(text) {
  const session = start()
  const ends = Array.from({ length: 40 }, (_, index) => text.length - 4 * (40 - index))
  return new Set(ends.map((end) => session(text.slice(0, end), true).tree)).size
}

describe.each(sample(longBlocks))('a long %s', (_, make) => {
  const text = make(14_000)

  it('updates for each token while it is short, and then in steps', () => {
    expect(updatesAtEnd(make(6000))).toBeGreaterThan(30)
    expect(updatesAtEnd(text)).toBeLessThan(4)
  })

  it('stays formatted, and shows in each frame what a fresh mount does', () => {
    const session = start()
    const random = createRandom(1)
    for (let end = 7500; end < text.length; end += 1 + random(2000)) {
      const html = toHtml(session(text.slice(0, end), true).tree)
      expect(html).toBe(fresh(text.slice(0, end)))
      expect(html).not.toMatch(/recovered|\uFFFD/)
    }
    expect(toHtml(session(text, false).tree)).toBe(fresh(text, false))
  })
})

it('updates for each token again after a long block, and in a long fence', () => {
  const words = workload('paragraph', 2000)
  expect(updatesAtEnd(`${workload('table', 10_000)}\n${words}`)).toBeGreaterThan(30)
  expect(updatesAtEnd(workload('code', 30_000))).toBeGreaterThan(30)
})

it.each([
  ['end tags', '- a</think>\n', 5000],
  ['end tags in a quote', '> - a</think>\n', 5000],
  ['empty tags', '- a <think/>\n', 9000],
  ['literal tags', '- <file path="a.ts">b</file>\n', 12_000],
])('takes steps in a list of %s', (_, item, length) => {
  expect(updatesAtEnd(filled('', item)(1000))).toBeGreaterThan(10)
  expect(updatesAtEnd(filled('', item)(length))).toBeLessThan(4)
})

it.each([
  ['a fence', '```js\n', ''],
  ['a fence in an item', '- a\n  ```js\n', '  '],
  ['a literal tag', '<file path="a.js">\n', ''],
])('takes steps in %s only if many of its lines have an end tag', (_, opening, indent) => {
  const tagged = `${indent}const end = "</think>"\n`
  const plain = `${indent}const value = compute(input, options)\n`
  expect(updatesAtEnd(filled(opening + tagged, plain)(15_000))).toBeGreaterThan(30)
  expect(updatesAtEnd(filled(opening, tagged)(15_000))).toBeLessThan(4)
})

it.each(sample([...longBlocks, ...Object.entries(repetitive)]))(
  'does no more work for a token of a long text than of a shorter one: %s',
  (_, make) => {
    const [short, long] = [10_000, 40_000].map((length) => {
      const text = make(length)
      const session = start()
      session(text.slice(0, -1024), true)
      const { parsed, sanitized } = measure(() => {
        for (let left = 1024; left > 0; left -= 16) session(text.slice(0, -left), true)
      })
      return parsed + sanitized
    })
    expect(short).toBeGreaterThan(0)
    expect(long / short).toBeLessThan(3)
  },
)

it('gives a plugin whole blocks', () => {
  const rows = []
  const count = () => (tree) => void rows.push(tree.children[0].children.length)
  const text = `|a|\n|-|\n${'|one cell|\n'.repeat(300)}`
  const session = start({ remarkPlugins: [count] })
  session(text, true)
  session(`${text}|b|\n`, true)
  expect(rows).toEqual([301, 302])
})

it('lists many footnotes while streaming as it does when finished', () => {
  const text = `${repetitive['a footnote after each paragraph'](3000)}Again[^2] and[^30].`
  expect(fresh(text)).toBe(fresh(text, false))
})

it.skipIf(realAnswers().length === 0)('takes steps in hardly any real answer', () => {
  const longest = [...realAnswers(), ...longAnswers()].filter((text) => text.length > 6000)
  const isHeldBack = (text) => {
    const session = start()
    return session(`${text} a`, true).tree === session(`${text} a b`, true).tree
  }
  const some = sample(longest)
  expect(some.filter(isHeldBack).length).toBeLessThanOrEqual(some.length / 10)
})

describe('the length that is shown', () => {
  const stepAt = (text) => (text.length > 8192 ? text.length / 64 : 0)
  const text = 'a'.repeat(40_000)

  it('never shrinks, and lags by less than two steps', () => {
    const pace = createPacer(stepAt)
    let shown = 0
    for (let end = 0; end < text.length; end += 7) {
      const { length } = pace(text.slice(0, end))
      expect(length).toBeGreaterThanOrEqual(Math.max(shown, end - end / 32))
      shown = length
    }
    expect(shown).toBeLessThan(text.length - 7)
  })

  it('does not depend on earlier texts', () => {
    const byContent = (it) => (it.includes('b') ? 0 : stepAt(it))
    const pace = createPacer(byContent)
    const random = createRandom(2)
    for (let turn = 0; turn < 300; turn++) {
      const next = text.slice(0, random(40_000)) + 'ab'[random(2)] + text.slice(0, random(3000))
      expect(pace(next).length).toBe(createPacer(byContent)(next).length)
    }
  })
})
