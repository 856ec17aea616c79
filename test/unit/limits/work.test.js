// @vitest-environment node
import { math } from 'hardmark/math'
import { expect, it, vi } from 'vitest'
import { createSession } from '../../../src/stream/session.js'
import { parseTail } from '../../../src/stream/tail/parse-tail.js'
import { between, defused } from '../../support/hostile.js'
import { createPipeline } from '../../support/pipeline.js'
import { sample } from '../../support/sample.js'

// This counts the characters that micromark consumes, each time it does. What a pattern costs cannot be
// counted, and is left to the linter and to the search beside the benchmark.

const work = vi.hoisted(() => ({ consumed: 0 }))

vi.mock('mdast-util-from-markdown', async (original) => {
  const { fromMarkdown } = await original()
  const counted = new WeakSet()
  /** All the constructs of a tokenizer share its `effects`. */
  const spy = {
    partial: true,
    tokenize(effects, _ok, nok) {
      const { consume } = effects
      if (!counted.has(effects)) effects.consume = (code) => (work.consumed++, consume(code))
      counted.add(effects)
      return nok
    },
  }
  const text = Object.fromEntries(Array.from('!$&*<[\\]_`~', (it) => [it.charCodeAt(0), spy]))
  return {
    fromMarkdown(source, options) {
      work.consumed += source.length
      return fromMarkdown(source, { ...options, extensions: [...options.extensions, { text }] })
    },
  }
})

const options = { allowedTags: { think: [] }, syntaxes: [math.syntax] }
const pipeline = createPipeline(options)

function workFor(texts, isStreaming) {
  const session = createSession(pipeline)
  work.consumed = 0
  for (const text of texts) session(text, isStreaming)
  return work.consumed
}

it.each(sample(Object.entries(defused)))('%s takes linear work', (_, make) => {
  const [short, long] = [6000, 24_000].map((length) => workFor([between(make(length))], false))
  expect(short).toBeGreaterThan(0)
  expect(long / short).toBeLessThan(6)
})

it('tries what may be unfinished once in a block that is not the last', () => {
  const make = defused['open environments above a heading']
  const [short, long] = [5000, 20_000].map((length) => {
    work.consumed = 0
    parseTail(make(length), pipeline.parser.parse, pipeline.parser.streaming)
    return work.consumed
  })
  expect(long / short).toBeLessThan(6)
})

it('does not read the text before a block past a limit again as that grows', () => {
  const start = `A note[^1] that is yet to come.\n\n${'Words.\n\n'.repeat(500)}${'>'.repeat(200)}`
  const session = createSession(pipeline)
  session(start, true)
  work.consumed = 0
  session(`${start}>`, true)
  expect(work.consumed).toBeLessThan(200)
})
