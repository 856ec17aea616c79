import { render } from '@testing-library/react'
import { defaultRehypePlugins } from 'hardmark'
import Markdown from 'hardmark/react-markdown'
import { cjkFriendlyExtension } from 'micromark-extension-cjk-friendly'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { prefixes } from '../../fuzz/inputs.js'
import { realAnswers, specExamples } from '../../support/corpus.js'
import { generated } from '../../support/documents.js'
import { eachNode, pluginSets } from '../../support/plugins.js'
import { Hardened } from '../../support/render.jsx'
import { sample } from '../../support/sample.js'

// Finished and with no repairs, `hardmark/react-markdown` renders what the HOC around react-markdown does.

/** Makes elements and properties that no sanitizer knows. */
const makeCitations = () => (tree) => {
  for (const node of eachNode(tree).filter(({ type }) => type === 'strong'))
    node.data = { hName: 'citation', hProperties: { 'data-n': 1, style: 'color: red' } }
}

const setups = {
  none: {},
  ...pluginSets,
  'raw HTML': { rehypePlugins: [rehypeRaw] },
  'a sanitizer': { rehypePlugins: [rehypeRaw, rehypeSanitize] },
  'our default plugins': { rehypePlugins: Object.values(defaultRehypePlugins) },
  'own elements': { remarkPlugins: [makeCitations], skipHtml: true },
  filters: {
    disallowedElements: ['em', 'img'],
    unwrapDisallowed: true,
    // After unwrapping, react-markdown may transform a URL twice.
    urlTransform: (url) => `${url.split('#')[0]}#a`,
  },
}

const chatDefaults = {
  allowedLinkPrefixes: ['*'],
  allowedProtocols: ['tel'],
  allowDataImages: true,
}

const withoutOurIds = (html) =>
  html.replace(/(user-content-)?_[rR]_\w+_-(?=footnote-label)|_[rR]_\w+_-/g, '')

/** The DOM keeps attributes in the order in which they came, and an emptied `style`. */
function markupOf(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data
  const attributes = [...node.attributes]
    .filter(({ name, value }) => name !== 'style' || value !== '')
    .map(({ name, value }) => ` ${name}="${withoutOurIds(value)}"`)
  const content = Array.from(node.childNodes, markupOf).join('')
  return `<${node.localName}${attributes.toSorted().join('')}>${content}</>`
}

function shownAfter(...elements) {
  const view = render(null)
  for (const element of elements) view.rerender(element)
  const shown = markupOf(view.container)
  view.unmount()
  return shown
}

/** With that and no single tilde, GFM is ours. */
function cjkEmphasis() {
  this.data('micromarkExtensions').push(cjkFriendlyExtension())
}

const theirs = (text, props) => (
  <Hardened
    {...chatDefaults}
    {...props}
    remarkPlugins={[
      [remarkGfm, { singleTilde: false }],
      cjkEmphasis,
      ...(props.remarkPlugins ?? []),
    ]}
  >
    {text}
  </Hardened>
)

const ours = (text, props, isStreaming) => (
  <Markdown {...props} repair={false} isStreaming={isStreaming}>
    {text}
  </Markdown>
)

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}))

describe.each(Object.entries(setups))('with %s', (_, props) => {
  function compare(text) {
    const expected = shownAfter(theirs(text, props))
    const parts = prefixes(text, [7, 3 + (text.length >> 3)])
    const stream = parts.map((part) => ours(part, props, true))
    expect(shownAfter(ours(text, props)), text).toBe(expected)
    expect(shownAfter(...stream, ours(text, props)), text).toBe(expected)
  }

  it('generated documents are the same, at once and after a stream', () => {
    const footnotes = 'a[^b] c[^b]\n\n[^b]: d'
    for (const text of [...generated, footnotes]) compare(text)
  })

  it.skipIf(specExamples.length === 0)('so are the specifications', () => {
    for (const { markdown } of sample(specExamples.filter((_it, index) => index % 6 === 0)))
      compare(markdown)
  })

  const real = realAnswers()
  it.skipIf(real.length === 0)('so are real answers', () => {
    sample(real.filter((_text, index) => index % 24 === 0)).forEach(compare)
  })
})

it.each(['none', 'all'])('gives renderers the same props, children and node, with %s', (name) => {
  const describeChild = (child) =>
    typeof child === 'object' ? (child.type.displayName ?? child.type) : child
  const withoutPlace = (key, value) => (key === 'position' || key === 'rel' ? undefined : value)

  function callsOf(makeElement, text) {
    const calls = []
    const spy = (tag) => {
      function Spy({ children, node, ...props }) {
        const kinds = [children].flat().map(describeChild)
        const tree = JSON.parse(JSON.stringify(node, withoutPlace))
        calls.push({ tag, props, kinds, tree, start: node.position?.start })
        return createElement(tag, props, children)
      }
      return [tag, Object.assign(Spy, { displayName: tag })]
    }
    const tags = 'p pre code table th td li ol input h1 blockquote'.split(' ')
    const components = Object.fromEntries(tags.map(spy))
    renderToStaticMarkup(makeElement(text, { ...setups[name], components }))
    return calls
  }

  const text = generated[0].replace(/^A \[link.*/m, '')
  expect(callsOf(theirs, text).length).toBeGreaterThan(20)
  expect(callsOf(ours, text)).toEqual(callsOf(theirs, text))
})
