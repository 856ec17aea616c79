import hardenPeer from 'harden-react-markdown'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import MarkdownToJsx from 'markdown-to-jsx'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkBreaks from 'remark-breaks'
import remarkGfm from 'remark-gfm'
import { Streamdown } from 'streamdown'

const Peer = (hardenPeer.default ?? hardenPeer)(ReactMarkdown)
const Hardened = hardenReactMarkdown(ReactMarkdown)
const stack = {
  remarkPlugins: [remarkGfm],
  rehypePlugins: [rehypeRaw, rehypeSanitize],
  allowedLinkPrefixes: ['*'],
}

/** The props are made for each update, as they are when they are written inline. */
const ours = (makeProps) => (text, isLive) => (
  <StreamingMarkdown isStreaming={isLive} {...makeProps()}>
    {text}
  </StreamingMarkdown>
)

const renderers = {
  hardmark: ours(() => ({})),
  'hardmark + Shiki': ours(() => ({ plugins: { code } })),
  'hardmark + animated': ours(() => ({ animated: true })),
  'hardmark + line numbers': ours(() => ({ lineNumbers: true })),
  'hardmark + plugin': ours(() => ({ remarkPlugins: [remarkBreaks] })),
  'hardmark + inline props': ours(() => ({
    components: {
      a: ({ node: _, ...props }) => <a {...props} />,
      code: ({ node: _, ...props }) => <code {...props} />,
      p: ({ node: _, ...props }) => <p {...props} />,
    },
    urlTransform: (url) => url,
  })),
  'hardmark HOC': (text) => <Hardened {...stack}>{text}</Hardened>,
  'markdown-to-jsx': (text) => <MarkdownToJsx>{text}</MarkdownToJsx>,
  'react-markdown': (text) => <ReactMarkdown remarkPlugins={[remarkGfm]}>{text}</ReactMarkdown>,
  Streamdown: (text, isLive) => <Streamdown isAnimating={isLive}>{text}</Streamdown>,
  'harden-react-markdown': (text) => <Peer {...stack}>{text}</Peer>,
  floor: (text) => <div>{text}</div>,
}

// Work that is put off to the next frame is done after each update, and timed with it. To that work,
// updates are a sixtieth of a second apart.
let waiting = []
let clock = 0
window.requestAnimationFrame = (callback) => waiting.push(callback)

function runFrame() {
  const callbacks = waiting
  waiting = []
  clock += 1000 / 60
  for (const callback of callbacks) callback(clock)
}

function heap() {
  window.gc()
  return performance.memory.usedJSHeapSize
}

/**
 * Renders each text in a root of its own, in synchronous updates of `step` characters, and then as
 * finished. With no `step`, all are mounted in one update.
 */
window.measure = async ({ renderer, texts, step, hasStyle, limit }) => {
  const page = document.body.appendChild(document.createElement('div'))
  const roots = []
  const before = heap()
  const result = { total: 0, slowest: 0 }

  function mount() {
    const root = createRoot(page.appendChild(document.createElement('div')))
    roots.push(root)
    return (element) => {
      const start = performance.now()
      flushSync(() => root.render(element))
      runFrame()
      if (hasStyle) void getComputedStyle(page).color
      const time = performance.now() - start
      result.total += time
      result.slowest = Math.max(result.slowest, time)
    }
  }

  async function stream(text) {
    const show = mount()
    for (let end = step; result.total <= limit; end += step) {
      show(renderers[renderer](text.slice(0, end), end < text.length))
      if (end >= text.length) break
      // Streamdown sets state from effects, and React throws unless it gets a turn for that. It is not timed.
      if (renderer === 'Streamdown' && end % (32 * step) === 0)
        await new Promise((resolve) => setTimeout(resolve))
    }
  }

  if (step) for (const text of texts) await stream(text)
  else
    mount()(texts.map((text, index) => <div key={index}>{renderers[renderer](text, false)}</div>))

  result.heap = heap() - before
  // A renderer that put off its work would look fast, so the report says what was on the page.
  result.shown = page.textContent.length
  result.isHighlighted = Boolean(page.querySelector('code span[style]'))
  result.isRecovered = Boolean(page.querySelector('[data-hardmark=recovered]'))
  for (const root of roots) root.unmount()
  page.remove()
  return result
}

window.loadGrammar = () => new Promise((resolve) => code.load('ts', resolve))
