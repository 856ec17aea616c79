import type { Meta, StoryObj } from '@storybook/react-vite'
import {
  CodeBlock,
  copyMessage,
  StreamingMarkdown,
  TableBlock,
  useIsIncomplete,
  type CodeRendererProps,
  type StreamingMarkdownProps,
  type TagProps,
} from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import { colorChips, inspectUrls, linkRules, type LinkRule, type UrlMatch } from 'hardmark/rehype'
import { useRef, useState } from 'react'
import { ChartableTable, RunnableCode } from './actions.js'
import { Player } from './player.js'
import { alerts, answer, diagram, maths } from './samples.js'

type Props = StreamingMarkdownProps<Record<string, string[]>>
type Story = StoryObj<Props>

export default {
  title: 'Features',
  render: (props) => <StreamingMarkdown {...props} />,
} satisfies Meta<Props>

const codeAndTable =
  '```python\ndef greet(name):\n    return f"Hello, {name}"\n```\n\n| Item | Cost |\n| --- | --: |\n| Tea, green | 3 |\n| =1+1 | 2 |'

function Plan({ title, children }: TagProps<'title'>) {
  return (
    <details className="plan" open>
      <summary>
        {title}
        {useIsIncomplete() && ' …'}
      </summary>
      {children}
    </details>
  )
}

export const Diagrams: Story = {
  args: {
    plugins: { mermaid },
    children: `${diagram}\n\`\`\`mermaid\nsequenceDiagram\n  Client->>Server: Pay\n  Server-->>Client: 503\n\`\`\``,
  },
}

export const Animated: Story = {
  args: { animated: true },
  render: (props) => (
    <Player text={answer}>
      {(text, isStreaming) => (
        <StreamingMarkdown {...props} isStreaming={isStreaming}>
          {text}
        </StreamingMarkdown>
      )}
    </Player>
  ),
}

export const Alerts: Story = { args: { children: alerts } }

function Chart({ code: rows, meta }: CodeRendererProps) {
  return (
    <figure className="plan">
      <figcaption>{meta}</figcaption>
      {Array.from(rows.matchAll(/^(.+): (\d+)$/gm), ([, name, value]) => (
        <label key={name} className="bar">
          {name} <meter max={100} value={value} />
        </label>
      ))}
    </figure>
  )
}

export const CodeRenderers: Story = {
  args: {
    codeRenderers: { chart: Chart },
    children:
      '```chart Requests that succeed\nFirst try: 82\nSecond try: 97\n```\n\n```sh\necho other fences keep our block\n```',
  },
}

export const WrappedBlocks: Story = {
  args: {
    plugins: { code },
    codeRenderers: {
      python: (fence) => (
        <div className="plan">
          Runs in your sandbox <CodeBlock {...fence} />
        </div>
      ),
    },
    components: {
      table: (table) => (
        <div className="plan">
          From your order <TableBlock {...table} />
        </div>
      ),
      inlineCode: ({ children }) => <kbd>{children}</kbd>,
    },
    children: `Press \`Enter\` to run it.\n\n${codeAndTable}`,
  },
}

export const Actions: Story = {
  args: {
    plugins: { code },
    codeRenderers: { python: RunnableCode },
    components: { table: ChartableTable },
    children: codeAndTable,
  },
}

export const LongCode: Story = {
  args: {
    plugins: { code },
    controls: { code: { wrap: true } },
    lineNumbers: true,
    children: `~~~js\n${`console.log('${'The header stays in view, and its toggle wraps this line. '.repeat(2)}')\n`.repeat(60)}~~~`,
  },
}

export const CollapsedCode: Story = {
  args: { plugins: { code }, controls: { code: { collapse: 8 } } },
  render: (props) => (
    <Player text={`~~~js\n${Array.from({ length: 30 }, (_, n) => `step(${n + 1})\n`).join('')}~~~`}>
      {(text, isStreaming) => (
        <StreamingMarkdown {...props} isStreaming={isStreaming}>
          {text}
        </StreamingMarkdown>
      )}
    </Player>
  ),
}

export const LargerTable: Story = {
  args: { children: codeAndTable, controls: { table: { enlarge: true } } },
}

function CopyableMessage(props: Props) {
  const root = useRef<HTMLDivElement>(null)
  const [status, setStatus] = useState('')
  const copy = () =>
    copyMessage(root.current!).then(
      () => setStatus('Copied. Paste it into the field below.'),
      () => setStatus('Could not copy'),
    )
  return (
    <>
      <div className="toolbar">
        <button type="button" onClick={copy}>
          Copy message
        </button>
        <span role="status">{status}</span>
      </div>
      <StreamingMarkdown {...props} ref={root} />
      <div className="plan" role="textbox" aria-label="Paste here" contentEditable />
    </>
  )
}

export const CopyMessage: Story = {
  args: { children: answer, plugins: { code } },
  render: (props) => <CopyableMessage {...props} />,
}

export const Downloads: Story = {
  args: {
    children: codeAndTable,
    controls: { code: { download: true }, table: { download: true } },
  },
}

export const LineNumbers: Story = {
  args: { children: codeAndTable, plugins: { code }, lineNumbers: true },
}

export const Limits: Story = {
  args: {
    children: `Before.\n\n${'>'.repeat(150)} Nested until a page would crash.\n\nThe rest still renders.`,
  },
}

export const CustomTags: Story = {
  args: {
    allowedTags: { plan: ['title'] },
    components: { plan: Plan },
    children:
      '<plan title="Steps">\n1. Read the **logs**\n2. Find the slow query\n</plan>\n\nThe query lacks an index.',
  },
}

export const LiteralTags: Story = {
  args: {
    allowedTags: { mention: ['user_id'] },
    literalTagContent: ['mention'],
    components: {
      mention: ({ user_id, children }) => (
        <span className="mention" title={`User ${user_id}`}>
          {children}
        </span>
      ),
    },
    children:
      'Thanks, <mention user_id="7">@_some_name_</mention>. Outside the tag, _this_ is emphasis.',
  },
}

export const Controls: Story = { args: { children: codeAndTable, controls: true } }
export const Highlighting: Story = { args: { children: codeAndTable, plugins: { code } } }
export const Maths: Story = { args: { children: maths, plugins: { math } } }
export const Caret: Story = {
  args: { children: '- The caret follows\n- the **last wor', isStreaming: true, caret: 'block' },
}

/** With no `allowedLinkPrefixes`, a link to another site asks first, unless its text is its whole URL. */
export const UnlistedLinks: Story = {
  args: {
    children:
      '- [The guide](https://docs.example/guide) asks before it opens.\n- [https://bank.example](https://other.example/login) is followed by its real host.\n- https://docs.example/guide opens at once.',
  },
}

export const Citations: Story = {
  args: {
    sources: [
      { url: 'https://docs.example/retries', title: 'Retrying failed requests' },
      { url: 'https://blog.example/jitter', title: 'Why jitter matters' },
      { url: 'https://status.example/' },
    ],
    children:
      'Wait longer after each failure[1], and add jitter[1][2]. Most outages are short [1-3].\n\nPoint at a number, or focus it. There is no source [4].\n\n[1]: https://other.example/',
  },
}

export const LinkConfirmation: Story = {
  args: {
    linkSafety: { enabled: true },
    children:
      'This [docs.example](https://docs.example@other.example/login?next=account) is not what it says.',
  },
}

export const RightToLeft: Story = {
  args: {
    dir: 'auto',
    children:
      'Each block finds its own direction.\n\nשלום! זו **פסקה** עם `code()` בתוכה.\n\n- פריט ראשון\n- פריט שני\n\n> ציטוט קצר',
  },
}

export const Translations: Story = {
  args: {
    translations: {
      copyCode: 'Code kopieren',
      copied: 'Kopiert',
      blockedImage: '[Bild blockiert: {alt}]',
    },
    children: '![Diagramm](https://other.example/a.png)\n\n```\nnpm test\n```',
  },
}

export const LinkRules: Story = {
  args: {
    rehypePlugins: [
      [
        linkRules,
        {
          rules: [
            { match: /\.pdf$/, action: ({ text }) => ({ text: `${text} (PDF)`, download: true }) },
          ] satisfies LinkRule[],
        },
      ],
    ],
    children:
      'The [report](/files/report.pdf), the [download:raw data](/export) and the [source](https://other.example/).',
  },
}

export const ColorChips: Story = {
  args: {
    rehypePlugins: [colorChips],
    children: 'Try `#0969da`, `rgb(26 127 55)` or `hsl(340, 80%, 50%)`.',
  },
}

export const InspectUrls: Story = {
  args: {
    rehypePlugins: [[inspectUrls, { inspectEach: showHost }]],
    children: 'Each [link](https://docs.example/a) shows [its host](https://other.example/b).',
  },
}

function showHost({ url, node }: UrlMatch) {
  if (URL.canParse(url)) node.children.push({ type: 'text', value: ` (${new URL(url).host})` })
}
