import assert from 'node:assert/strict'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { attention } from 'micromark-core-commonmark'
import { defaultLimits } from '../../src/limits/limits.js'
import { findFaults } from '../../src/limits/scan.js'
import { createPipeline } from '../support/pipeline.js'
import { createSession } from '../../src/stream/session.js'
import { openSchema } from '../support/open-schema.js'

// What the limits let through is put to the real parsers, which must not find it costlier.

const maxBlockWork = 20_000
/** What each character earns. */
const allowance = 200
/** micromark reads an event up to three times as it walks over it, and a token has two events. */
const readsPerStep = 6

/** How many tokens micromark walks over to pair the emphasis markers of a text. */
export function delimiterSteps(text) {
  let reads = 0
  const counted = {
    ...attention,
    resolveAll(events, context) {
      const get = (list, key) => (reads++, list[key])
      attention.resolveAll(new Proxy(events, { get }), context)
      return events
    },
  }
  const extension = { text: { 42: counted, 95: counted }, insideSpan: { null: [counted] } }
  fromMarkdown(text, { extensions: [extension] })
  return reads / readsPerStep
}

export const stepsAllowed = (text) => maxBlockWork + text.length * allowance

export function checkDelimiters(text) {
  if (findFaults(text, { ...defaultLimits, maxMessageWork: maxBlockWork }, false).length > 0) return
  assert.ok(delimiterSteps(text) <= stepsAllowed(text))
}

const maxDepth = 4
/** What may or may not be open counts a tenth of a level. Markdown adds a few elements of its own. */
const deepestAllowed = maxDepth * 10 + 5
const sanitizeSchema = openSchema()
const depthOf = ({ children = [] }) => Math.max(0, ...children.map((child) => 1 + depthOf(child)))

/** How deep parse5 nests what passes a limit. */
export function htmlDepth(text, limit) {
  const pipeline = createPipeline({ sanitizeSchema, limits: { maxDepth: limit } })
  return depthOf(createSession(pipeline)(text, false).tree)
}

export function checkHtmlDepth(text) {
  const depth = htmlDepth(text, maxDepth)
  assert.ok(depth <= deepestAllowed, `${depth} levels`)
}
