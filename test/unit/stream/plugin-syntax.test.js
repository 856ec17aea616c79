// @vitest-environment node
import { measure } from '../../support/work.js'
import { toHtml } from 'hast-util-to-html'
import remarkBreaks from 'remark-breaks'
import remarkDirective from 'remark-directive'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import { describe, expect, it } from 'vitest'
import { createSession } from '../../../src/stream/session.js'
import { createPipeline } from '../../support/pipeline.js'
import { pluginSets, showDirectives, syntaxPlugins } from '../../support/plugins.js'
import { withFileTag, workload } from '../../support/workloads.js'

// A plugin's syntax costs nothing in text that does not use it.

const start = (options) => createSession(createPipeline(options))
const htmlOf = (options, text, isStreaming = true) => toHtml(start(options)(text, isStreaming).tree)

/** The work for the tokens of a text from an offset on. */
function costFrom(offset, text, options) {
  const session = start(options)
  session(text.slice(0, offset), true)
  return measure(() => {
    for (let end = offset + 8; end < text.length; end += 8) session(text.slice(0, end), true)
  })
}

describe("a plugin's syntax", () => {
  const withSyntax = { remarkPlugins: [remarkGfm, ...syntaxPlugins] }
  const adding = (key, extension) =>
    function () {
      this.data(key, [...(this.data(key) ?? []), extension])
    }
  const never = { tokenize: (_effects, _ok, nok) => nok }
  const words = 'Some *well-known* words, and then more. '.repeat(30)

  it('costs no parsing in text without its characters', () => {
    const text = workload('answer', 4000).replace(/[$:+]|(?<!\w)-/g, '')
    expect(costFrom(0, text, withSyntax).parsed).toBe(costFrom(0, text, {}).parsed)
  })

  it('leaves the limits as they are in such text', () => {
    const paragraph = 'word '.repeat(4000)
    const directives = ':::a\n'.repeat(200)
    expect(htmlOf(withSyntax, paragraph)).toBe(htmlOf({}, paragraph))
    expect(htmlOf({ remarkPlugins: [remarkMath] }, directives, false)).not.toContain('recovered')
    expect(htmlOf({ remarkPlugins: [remarkDirective] }, directives, false)).toContain('recovered')
  })

  it.each([
    ['has no trigger', adding('micromarkExtensions', { text: { null: [never] } })],
    [
      'disables a construct',
      adding('micromarkExtensions', { disable: { null: ['codeIndented'] } }),
    ],
    ['transforms the tree', adding('fromMarkdownExtensions', { transforms: [() => {}] })],
    [
      "handles one of markdown's tokens",
      adding('fromMarkdownExtensions', { exit: { content() {} } }),
    ],
  ])('sees each whole paragraph if it %s', (_, plugin) => {
    const { parsed } = costFrom(words.length - 9, words, { remarkPlugins: [plugin] })
    expect(parsed).toBe(words.length - 1)
    expect(costFrom(words.length - 9, words, withSyntax).parsed).toBeLessThan(50)
  })

  it.each([
    ['$a + b and c$ d', '<code class="language-math">a + b and c</code> d'],
    [':a{b=c d e} f', '<span title="a"></span> f'],
  ])('may reach back over words, as in %j', (text, expected) => {
    const session = start({ remarkPlugins: [...syntaxPlugins, showDirectives] })
    const frames = [...text].map((_, index) => session(text.slice(0, index + 1), true))
    expect(toHtml(frames.at(-1).tree)).toBe(`<p>${expected}</p>`)
  })

  it.each([
    [':::note\nhello **wor', 'hello <strong>wor</strong>'],
    ['::::a\n:::b\n- see [the](https://a.exa', '<li>see the</li>'],
    ['> :::note\n> run `npm', 'run <code>npm</code>'],
    [':::note\nhello **wor\n:::', 'hello **wor'],
  ])('has the end of %j mended while its container is open', (text, expected) => {
    expect(htmlOf(pluginSets.directives, text)).toContain(expected)
  })
})

it('gives a rehype plugin plain markdown and maths as the HTML parser would, without that', () => {
  const trees = []
  const keep = () => (tree) => void trees.push(JSON.stringify(tree.children[0], withoutPositions))
  const withoutPositions = (key, value) => (key === 'position' ? undefined : value)
  const options = { remarkPlugins: [remarkMath, remarkBreaks], rehypePlugins: [keep] }
  const text = '- a\n  b $c$\n\n  $$\n  d\n  $$\n\n'
  const [plain, withHtml] = [text, `${text}<hr>`].map((it) =>
    measure(() => htmlOf(options, it, false)),
  )
  expect([plain.parsedAsHtml, withHtml.parsedAsHtml > 0]).toEqual([0, true])
  expect(trees[0]).toBe(trees[1])
})

it.each([{}, { breaks: true }])('lets remark-breaks add no second break, with %j', (options) => {
  const html = htmlOf({ ...options, remarkPlugins: [remarkBreaks] }, 'a) b\nb) c\n**d**', false)
  expect(html).toBe('<p>a) b<br>\nb) c<br>\n<strong>d</strong></p>')
})

it('keeps the lines of a literal tag from remark-breaks', () => {
  const text = '<file>a\nb</file>'
  expect(htmlOf({ ...withFileTag, remarkPlugins: [remarkBreaks] }, text, false)).toBe(text)
})
