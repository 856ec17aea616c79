import { code as theirCode } from '@streamdown/code'
import { createMathPlugin } from '@streamdown/math'
import hardenPeer from 'harden-react-markdown'
import { hardenReactMarkdown, StreamingMarkdown } from 'hardmark'
import { code } from 'hardmark/code'
import { code as workerCode } from 'hardmark/code/worker'
import { math } from 'hardmark/math'
import DropIn from 'hardmark/react-markdown'
import MarkdownToJsx from 'markdown-to-jsx'
import ReactMarkdown from 'react-markdown'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkBreaks from 'remark-breaks'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import { Streamdown } from 'streamdown'
import { withFileTag } from '../support/workloads.js'

const Peer = (hardenPeer.default ?? hardenPeer)(ReactMarkdown)
const Hardened = hardenReactMarkdown(ReactMarkdown)
const stack = {
  remarkPlugins: [remarkGfm],
  rehypePlugins: [rehypeRaw, rehypeSanitize],
  allowedLinkPrefixes: ['*'],
}

const katex = [rehypeKatex, { strict: 'ignore' }]
const withKatex = { remarkPlugins: [remarkGfm, remarkMath], rehypePlugins: [katex] }
const withFive = {
  remarkPlugins: [remarkGfm, remarkMath, remarkBreaks],
  rehypePlugins: [katex, rehypeHighlight],
}

const inlinePlugin = () => ({
  remarkPlugins: [remarkGfm, () => (tree) => void (tree.data = { blocks: tree.children.length })],
})

/** The props are made for each update, as they are when they are written inline. */
const ours = (makeProps) => (text, isLive) => (
  <StreamingMarkdown isStreaming={isLive} {...makeProps()}>
    {text}
  </StreamingMarkdown>
)

/** A message that is finished from the start gets Streamdown's faster mode. */
const streamdown = (plugins) => (text, isLive, isStreamed) => (
  <Streamdown mode={isStreamed ? 'streaming' : 'static'} isAnimating={isLive} plugins={plugins}>
    {text}
  </Streamdown>
)

// Ours reads single dollars too, so both have the same formulas to typeset.
const theirMath = createMathPlugin({ singleDollarTextMath: true })

export const renderers = {
  hardmark: ours(() => ({})),
  'hardmark + lazy': ours(() => ({ lazy: true })),
  'hardmark + lazy parse': ours(() => ({ lazy: 'parse' })),
  'hardmark + code + maths': ours(() => ({ plugins: { code, math } })),
  'hardmark + code + maths + lazy': ours(() => ({ plugins: { code, math }, lazy: true })),
  'hardmark + worker + maths': ours(() => ({ plugins: { code: workerCode, math } })),
  'hardmark + Shiki': ours(() => ({ plugins: { code } })),
  'hardmark + animated': ours(() => ({ animated: true })),
  'hardmark + line numbers': ours(() => ({ lineNumbers: true })),
  'hardmark + plugin': ours(() => ({ remarkPlugins: [remarkBreaks] })),
  'hardmark + rehype-katex': ours(() => withKatex),
  'hardmark + five plugins': ours(() => withFive),
  'hardmark + tags': ours(() => withFileTag),
  'hardmark + inline props': ours(() => ({
    components: {
      a: ({ node: _, ...props }) => <a {...props} />,
      code: ({ node: _, ...props }) => <code {...props} />,
      p: ({ node: _, ...props }) => <p {...props} />,
    },
    urlTransform: (url) => url,
  })),
  'drop-in + five plugins': (text, isLive) => (
    <DropIn isStreaming={isLive} {...withFive}>
      {text}
    </DropIn>
  ),
  'drop-in + inline plugin': (text) => <DropIn {...inlinePlugin()}>{text}</DropIn>,
  'drop-in + inline plugin + isStreaming': (text, isLive) => (
    <DropIn isStreaming={isLive} {...inlinePlugin()}>
      {text}
    </DropIn>
  ),
  'react-markdown + inline plugin': (text) => (
    <ReactMarkdown {...inlinePlugin()}>{text}</ReactMarkdown>
  ),
  'hardmark HOC': (text) => <Hardened {...stack}>{text}</Hardened>,
  'markdown-to-jsx': (text) => <MarkdownToJsx>{text}</MarkdownToJsx>,
  'react-markdown': (text) => <ReactMarkdown remarkPlugins={[remarkGfm]}>{text}</ReactMarkdown>,
  'react-markdown + five plugins': (text) => <ReactMarkdown {...withFive}>{text}</ReactMarkdown>,
  Streamdown: streamdown(undefined),
  'Streamdown + code + maths': streamdown({ code: theirCode, math: theirMath }),
  'harden-react-markdown': (text) => <Peer {...stack}>{text}</Peer>,
  floor: (text) => <div>{text}</div>,
}
