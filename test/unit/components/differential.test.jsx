import { render } from '@testing-library/react'
import { defaultSanitizeSchema, harden, StreamingMarkdown } from 'hardmark'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { longAnswers, realAnswers } from '../../support/corpus.js'
import { blocks, generated } from '../../support/documents.js'
import { pluginSets } from '../../support/plugins.js'
import { sample } from '../../support/sample.js'

// With the plugins that applications pass, a message shows what react-markdown shows with our stages.

const policy = { allowedLinkPrefixes: ['*'], allowedImagePrefixes: ['*'] }

// Beside CJK text, emphasis and bare URLs are read differently on purpose.
const isComparable = (text) => !/[\u2E80-\uFFEF]/.test(text) && text.length < 8000
const every = (step, texts) => texts.filter(isComparable).filter((_, index) => index % step === 0)
const real = sample([...every(16, realAnswers()), ...every(8, longAnswers())])

/** Markup without the attributes and ids that the manual lists as ours, and with the others sorted. */
function describeNode(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  const attributes = [...node.attributes]
    .filter(({ name }) => name !== 'translate' && name !== 'metastring')
    // React leaves this of a style that an element had in an earlier frame.
    .filter(({ name, value }) => name !== 'style' || value !== '')
    .filter(() => !node.closest('[data-footnote-ref], [data-footnotes]'))
    .map(({ name, value }) => ` ${name}="${value}"`)
  return `<${node.localName}${attributes.toSorted().join('')}>${describeContent(node)}</>`
}

const describeContent = (node) => Array.from(node.childNodes, describeNode).join('')

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

describe.each(Object.entries(pluginSets))('with the plugins for %s', (_, plugins) => {
  const theirs = {
    urlTransform: (url) => url,
    remarkPlugins: [[remarkGfm, { singleTilde: false }], ...plugins.remarkPlugins],
    rehypePlugins: [
      rehypeRaw,
      [rehypeSanitize, { ...defaultSanitizeSchema, protocols: {} }],
      ...plugins.rehypePlugins,
      [harden, policy],
    ],
  }
  const ours = (text, isStreaming) => (
    <StreamingMarkdown
      {...policy}
      {...plugins}
      controls={false}
      repair={false}
      isStreaming={isStreaming}
    >
      {text}
    </StreamingMarkdown>
  )
  const shownIn = (view) => describeContent(view.container.firstChild)

  function shownOnce(element) {
    const view = render(element)
    const shown = shownIn(view)
    view.unmount()
    return shown
  }

  function compare(text) {
    const expected = shownOnce(
      <div>
        <ReactMarkdown {...theirs}>{text}</ReactMarkdown>
      </div>,
    )
    expect(shownOnce(ours(text, false))).toBe(expected)

    const view = render(null)
    for (const [index, part] of prefixes(text, [7, 3 + (text.length >> 5), 2]).entries()) {
      view.rerender(ours(part, true))
      expect(view.container.querySelector('[data-hardmark=recovered]')).toBeNull()
      if (index % 16 === 15) expect(shownIn(view)).toBe(shownOnce(ours(part, true)))
    }
    view.rerender(ours(text, false))
    expect(shownIn(view)).toBe(expected)
    view.unmount()
  }

  it('generated documents are as in react-markdown, at once and after a stream', () => {
    generated.forEach(compare)
  })

  it.skipIf(real.length === 0)('so are real answers', () => {
    real.forEach(compare)
  })

  it.each(blocks)('so is %j while it streams, once the next block has begun', (block) => {
    const text = `First\n\n${block}\n\nLast`
    const view = render(null)
    for (const part of prefixes(text, [1])) view.rerender(ours(part, true))
    expect(shownIn(view)).toBe(
      shownOnce(
        <div>
          <ReactMarkdown {...theirs}>{text}</ReactMarkdown>
        </div>,
      ),
    )
  })
})
