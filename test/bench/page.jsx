import hardenPeer from 'harden-react-markdown'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import MarkdownToJsx from 'markdown-to-jsx'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { Streamdown } from 'streamdown'

const Peer = (hardenPeer.default ?? hardenPeer)(ReactMarkdown)
const Hardened = hardenReactMarkdown(ReactMarkdown)
const stack = {
  remarkPlugins: [remarkGfm],
  rehypePlugins: [rehypeRaw, rehypeSanitize],
  allowedLinkPrefixes: ['*'],
}
const plugins = { code }

const renderers = {
  hardmark: (text, isLive) => <StreamingMarkdown isStreaming={isLive}>{text}</StreamingMarkdown>,
  'hardmark + Shiki': (text, isLive) => (
    <StreamingMarkdown isStreaming={isLive} plugins={plugins}>
      {text}
    </StreamingMarkdown>
  ),
  'hardmark HOC': (text) => <Hardened {...stack}>{text}</Hardened>,
  'markdown-to-jsx': (text) => <MarkdownToJsx>{text}</MarkdownToJsx>,
  Streamdown: (text, isLive) => <Streamdown isAnimating={isLive}>{text}</Streamdown>,
  'harden-react-markdown': (text) => <Peer {...stack}>{text}</Peer>,
  floor: (text) => <div>{text}</div>,
}

function heap() {
  window.gc()
  return performance.memory.usedJSHeapSize
}

/** Renders `text` in synchronous updates of `step` characters, and then as finished. */
window.measure = async ({ renderer, text, step, limit }) => {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  const before = heap()
  const result = { total: 0, slowest: 0 }

  for (let end = step; result.total <= limit; end += step) {
    const isLive = end < text.length
    const start = performance.now()
    flushSync(() => root.render(renderers[renderer](text.slice(0, end), isLive)))
    const time = performance.now() - start
    result.total += time
    result.slowest = Math.max(result.slowest, time)
    if (!isLive) break
    // Streamdown sets state from effects, and React throws unless it gets a turn for that. It is not timed.
    if (renderer === 'Streamdown' && end % (32 * step) === 0)
      await new Promise((resolve) => setTimeout(resolve))
  }

  result.heap = heap() - before
  // A renderer that put off its work would look fast, so the report says what was on the page.
  result.shown = container.textContent.length
  result.isHighlighted = Boolean(container.querySelector('code span[style]'))
  result.isRecovered = Boolean(container.querySelector('[data-hardmark=recovered]'))
  root.unmount()
  container.remove()
  return result
}

window.loadGrammar = () => new Promise((resolve) => code.load('ts', resolve))
