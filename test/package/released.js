// Shows every part of the library, and prints each class and data attribute with its element.
import { JSDOM } from 'jsdom'

const { window } = new JSDOM('<main></main>', { url: 'https://app.example/' })
const { document, navigator } = window
Object.assign(globalThis, { window, document, IS_REACT_ACT_ENVIRONMENT: true })
globalThis.navigator ??= navigator

const { hardenReactMarkdown, StreamingMarkdown } = await import('hardmark')
const { math } = await import('hardmark/math')
const { colorChips, linkRules } = await import('hardmark/rehype')
const { act, createElement } = await import('react')
const { createRoot } = await import('react-dom/client')
const { default: ReactMarkdown } = await import('react-markdown')

/** The props that each release has added to the first. */
const later = {
  dc927d7: { lineNumbers: true, controls: { code: { download: true } } },
  '159504e': { lineNumbers: true, controls: { code: { download: true, wrap: true } } },
}[process.argv[2]]

const text = [
  '[a](https://a.example/) [b](javascript:b) ![c](/c) [d](/d.zip) [e](#e) <f@g.example> `#fff` h[^i]',
  '$j$ $\\frac$',
  '$$k$$',
  '- [x] l',
  '| m |\n|-|',
  '```js\nn\u200B\n```',
  '> [!NOTE]\n> q',
  `${'>'.repeat(200)} o`,
  '[^i]: p',
].join('\n\n')
const rehypePlugins = [linkRules, colorChips]
const streaming = {
  isStreaming: true,
  caret: true,
  ...later,
  plugins: { math },
  linkSafety: { enabled: true },
}

await act(() =>
  createRoot(document.querySelector('main')).render([
    createElement(StreamingMarkdown, { key: 1, rehypePlugins, ...streaming }, text),
    createElement(hardenReactMarkdown(ReactMarkdown), { key: 2, rehypePlugins }, text),
  ]),
)
await act(() => document.querySelector('a').click())

const names = Array.from(document.querySelectorAll('main *')).flatMap((element) => [
  ...Array.from(element.classList, (name) => `${element.localName}.${name}`),
  ...Array.from(element.attributes)
    .filter(({ name }) => name.startsWith('data-'))
    .map(({ name, value }) => `${element.localName} ${name}=${value}`),
])
console.log(JSON.stringify([...new Set(names)]))
