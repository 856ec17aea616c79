import {
  CodeBlock,
  hardenReactMarkdown,
  preloadHtml,
  StreamingMarkdown,
  TableBlock,
} from 'hardmark'
import * as core from 'hardmark/core'
import { code } from 'hardmark/code'
import { code as codeInWorker } from 'hardmark/code/worker'
import { math, preloadMath } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import DropIn from 'hardmark/react-markdown'
import 'hardmark/styles.css'
import { Activity, useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot, hydrateRoot } from 'react-dom/client'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import remarkGfm from 'remark-gfm'

const Hardened = hardenReactMarkdown(ReactMarkdown)
const stack = { remarkPlugins: [remarkGfm], rehypePlugins: [rehypeRaw] }

function Counter() {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>Count {count}</button>
}

function Smooth({ children, isStreaming = false }) {
  const { text, isStreaming: isLive } = core.useSmoothText(children, isStreaming)
  return <core.StreamingMarkdown isStreaming={isLive}>{text}</core.StreamingMarkdown>
}

function RouterLink({ href, children }) {
  function route(event) {
    if (event.defaultPrevented || !href.startsWith('/')) return
    event.preventDefault()
    history.pushState(null, '', href)
  }
  return (
    <a href={href} onClick={route}>
      {children}
    </a>
  )
}

const withActions = {
  codeRenderers: { js: (fence) => <CodeBlock {...fence} actions={<Counter />} /> },
  components: { table: (table) => <TableBlock {...table} actions={<Counter />} /> },
}

const kinds = {
  core: (props) => <core.StreamingMarkdown plugins={{ code, math, mermaid }} {...props} />,
  smooth: (props) => <Smooth {...props} />,
  actions: (props) => <StreamingMarkdown {...withActions} {...props} />,
  streaming: (props) => <StreamingMarkdown {...props} />,
  extras: (props) => (
    <StreamingMarkdown
      plugins={{ code, math, mermaid }}
      allowedTags={{ counter: [] }}
      components={{ counter: Counter }}
      {...props}
    />
  ),
  dropIn: (props) => <DropIn {...props} />,
  inWorker: (props) => <StreamingMarkdown plugins={{ code: codeInWorker }} {...props} />,
  /** A chat that scrolls by itself, or with the page. Only its first message can be streaming. */
  history: ({ children: texts, style, isStreaming, ...props }) => (
    <div id="chat" style={style}>
      {texts.map((children, index) => (
        <article key={index} id={`message-${index}`}>
          {kinds.extras({ ...props, children, isStreaming: isStreaming && index === 0 })}
        </article>
      ))}
    </div>
  ),
  hideable: ({ mode, ...props }) => (
    <>
      <Counter />
      <Activity mode={mode}>{kinds.extras(props)}</Activity>
    </>
  ),
  editable: ({ kind, isEditing, ...props }) => (
    <>
      {/* oxlint-disable-next-line jsx-a11y/no-autofocus -- as an application's Edit button does */}
      {isEditing && <textarea autoFocus />}
      {kinds[kind](props)}
    </>
  ),
  /** Its links have no `target`, and its router takes those that stay on the page's origin. */
  routed: ({ isChecked, ...props }) => (
    <StreamingMarkdown
      components={{ a: RouterLink }}
      linkSafety={isChecked && { enabled: true, onLinkCheck: async () => true }}
      {...props}
    />
  ),
  slowCheck: ({ delay, ...props }) => {
    const onLinkCheck = () => new Promise((resolve) => setTimeout(resolve, delay, true))
    return <StreamingMarkdown {...props} linkSafety={{ enabled: true, onLinkCheck }} />
  },
  hoc: ({ isStreaming: _, ...props }) => <Hardened {...stack} {...props} />,
  control: ({ children }) => <ReactMarkdown {...stack}>{children}</ReactMarkdown>,
}

window.importMermaid = async () => (await import('mermaid')).default

/** Mermaid with none of our guards, at its strict level. */
window.drawBare = async (source) => {
  const bare = await window.importMermaid()
  bare.initialize({ startOnLoad: false, securityLevel: 'strict' })
  await bare.render('bare', source).catch(() => {})
}

const container = document.getElementById('root')
let root

window.one = (selector) => (container.shadowRoot ?? document).querySelector(selector)

window.copyMessage = core.copyMessage

window.moveToShadow = () => {
  root = createRoot(container.attachShadow({ mode: 'open' }))
}

/** React commits this when it likes. */
window.schedule = (kind, children, props) => {
  root ??= createRoot(container)
  root.render(kinds[kind]({ ...props, children }))
}

// The tests wait for this, and then expect each render to be complete.
void Promise.all([preloadHtml(), preloadMath()]).then(() => {
  window.show = (...args) => flushSync(() => window.schedule(...args))
})

/** Shows each prefix from `from` on, and lets the browser start its requests after each. */
window.stream = async (kind, text, props, { from = 0, step = 1 } = {}) => {
  for (let end = from + step; end < text.length + step; end += step) {
    window.show(kind, text.slice(0, end), { ...props, isStreaming: true })
    container.getBoundingClientRect()
    await new Promise((resolve) => setTimeout(resolve))
  }
}

window.afterFrames = async (count) => {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame)
}

/** Where the next frame paints an element. Between frames, it may be somewhere that is never painted. */
window.paintedBox = (element) =>
  new Promise((resolve) => {
    const observer = new IntersectionObserver(([{ boundingClientRect }]) => {
      observer.disconnect()
      resolve(boundingClientRect)
    })
    observer.observe(element)
  })

window.errors = []
window.addEventListener('error', ({ message }) => window.errors.push(message))

window.hydrate = (kind, children, props) => {
  root = hydrateRoot(container, kinds[kind]({ ...props, children }), {
    onRecoverableError: console.error,
  })
}

window.violations = []
document.addEventListener('securitypolicyviolation', ({ violatedDirective }) =>
  window.violations.push(violatedDirective),
)
