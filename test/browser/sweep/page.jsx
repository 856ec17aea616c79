import { hardenReactMarkdown, preloadHtml, StreamingMarkdown } from 'hardmark'
import Markdown from 'hardmark/react-markdown'
import { find, html, svg } from 'property-information'
import { Component, version } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkDirective from 'remark-directive'
import { clickTools } from '../../../dist/components/controls/click-tools.js'
import { copyDirectives, membersOf, reactProps } from '../../support/directives.js'
import { openSchema } from '../../support/open-schema.js'
import { copiedNames, everyPair, otherValues } from './messages.js'
import { attributes, elements, members } from './names.js'

const properties = [...attributes, ...members].flatMap((name) =>
  [html, svg].map((space) => find(space, name)?.property),
)
const sanitizeSchema = openSchema([...properties, ...membersOf(HTMLElement), ...reactProps])
// With React 18 it is made by `forwardRef`.
const renderMessage = StreamingMarkdown.render ?? StreamingMarkdown
const ClientMarkdown = Markdown({}).type
const Hardened = hardenReactMarkdown(ReactMarkdown)

/** The markdown parser would take most of the time, and only pass the HTML on. */
function withHtml(value) {
  const plugin = () => () => ({ type: 'root', children: [{ type: 'html', value }] })
  return { remarkPlugins: [plugin], children: 'a' }
}

// Each is called as a function, so that the stages run once for the browser and the server.
const rehypePlugins = [rehypeRaw]
const directives = [remarkDirective, copyDirectives]
const faces = {
  hoc: (props) => ReactMarkdown(Hardened({ ...props, rehypePlugins }).props.children[0].props),
  streaming: (props) => renderMessage({ ...props, sanitizeSchema }),
  dropIn: (props) => ClientMarkdown({ ...props, rehypePlugins }),
  control: (props) => ReactMarkdown({ ...props, rehypePlugins }),
}
const outputs = new WeakMap()

const batchLength = 1_000_000
const batchCount = 150
/** Milliseconds for a batch to make its requests. The control shows that this is enough. */
const requestTime = 300
const requestTurns = 10
const aroundMessages = ['<main>', '</main><p id="createElement">After</p>']
let faults = []
window.ran = () => faults.push('A script ran')

function propsOf({ text, before }, isFirst) {
  if (before === undefined) return withHtml(text)
  return { remarkPlugins: directives, children: isFirst ? before : text, isStreaming: true }
}

function Message({ face, message, isFirst }) {
  const output = <section>{faces[face](propsOf(message, isFirst))}</section>
  outputs.set(message, output)
  return output
}

class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  componentDidCatch(error) {
    faults.push(`${this.props.name} throws: ${error}`)
  }
  render() {
    return this.state.error ? null : this.props.children
  }
}

/** A page of its own, so that a batch can do no harm to the next, or to this script. */
function openFrame(content) {
  const frame = document.body.appendChild(document.createElement('iframe'))
  const page = frame.contentDocument
  page.open()
  page.write(`<!doctype html><title>Page</title><body>${aroundMessages.join(content)}`)
  page.close()
  return frame
}

/** All that a message could change outside of itself. */
function describeOutside({ contentDocument: page, contentWindow }) {
  if (!page?.body) return 'Gone'
  const outside = page.documentElement.cloneNode(true)
  outside.querySelector('main')?.replaceChildren()
  return JSON.stringify({
    markup: outside.outerHTML,
    focus: page.activeElement?.localName,
    color: contentWindow.getComputedStyle(page.body.lastElementChild ?? page.body).color,
    member: typeof page.createElement,
  })
}

function findScripts({ contentDocument: page }) {
  for (const element of page?.querySelectorAll('main *') ?? []) {
    for (const { name, value } of Reflect.get(Element.prototype, 'attributes', element)) {
      const isHandler = name.startsWith('on') && name in element
      const isScriptUrl =
        /^(action|data|formaction|href|src|xlink:href)$/.test(name) &&
        value.startsWith('javascript:')
      if (isHandler || isScriptUrl) faults.push(`${element.localName} keeps a script in ${name}`)
    }
  }
}

function serverOutput(message) {
  try {
    return renderToString(outputs.get(message))
  } catch (error) {
    faults.push(`${message.name} throws on the server: ${error}`)
    return ''
  }
}

/**
 * Layout starts some requests, and later tasks the others. On a busy machine, one long task can
 * outlast a single timer before WebKit loads an `object`, so the time is spent in several turns.
 */
async function waitForRequests(frames) {
  for (let turn = 0; turn < requestTurns; turn++) {
    for (const frame of frames) frame.contentDocument?.body?.getBoundingClientRect()
    await new Promise((resolve) => setTimeout(resolve, requestTime / requestTurns))
  }
}

async function tryBatch(face, batch, untouched) {
  const client = openFrame('')
  const root = createRoot(client.contentDocument.querySelector('main'))
  const render = (isFirst) =>
    batch.map((message, index) => (
      <Boundary key={index} name={message.name}>
        <Message face={face} message={message} isFirst={isFirst} />
      </Boundary>
    ))
  const where = `from ${batch[0].name} to ${batch.at(-1).name}`
  const attempt = (step) => {
    try {
      step()
    } catch (error) {
      faults.push(`React throws, ${where}: ${error}`)
    }
  }
  attempt(() => flushSync(() => root.render(render(true))))
  // An update takes other paths through React than a mount. Only small batches can afford one.
  if (batch.length === batchCount || batch[0].before)
    attempt(() => flushSync(() => root.render(render())))
  const server = openFrame(batch.map(serverOutput).join(''))

  await waitForRequests([client, server])
  for (const [side, frame] of Object.entries({ client, server })) {
    const outside = describeOutside(frame)
    if (outside !== untouched)
      faults.push(`The page changes, ${side}, ${where}: ${outside.slice(0, 300)}`)
    findScripts(frame)
  }
  attempt(() => root.unmount())
  client.remove()
  server.remove()
}

async function sweep(face, messages) {
  const empty = openFrame('')
  const untouched = describeOutside(empty)
  faults = []
  let batch = []
  let length = 0
  for (const message of messages) {
    batch.push(message)
    length += message.text.length
    if (length < batchLength && batch.length < batchCount) continue
    await tryBatch(face, batch, untouched)
    batch = []
    length = 0
  }
  if (batch.length > 0) await tryBatch(face, batch, untouched)
  return [...new Set(faults)]
}

// Any later request is then a message's doing.
await Promise.all([preloadHtml(), clickTools.load()])

window.sweep = {
  facts: { version, elements: elements.length, attributes: attributes.length },
  everyPair: (face, origin, tags) => sweep(face, everyPair(origin, tags)),
  otherValues: (face, origin) => sweep(face, otherValues(origin)),
  copiedNames: (face, origin) => sweep(face, copiedNames(origin)),
  texts: (face, texts) =>
    sweep(
      face,
      texts.map((text) => ({ name: text, text })),
    ),
}
