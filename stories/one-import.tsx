import Markdown, { type Options } from 'hardmark/react-markdown'
import ReactMarkdown from 'react-markdown'
import remarkGfm from 'remark-gfm'

/** What an application already passes to react-markdown. */
const props = {
  remarkPlugins: [remarkGfm],
  components: {
    pre: ({ children }) => <pre className="source">{children}</pre>,
  },
} satisfies Options

/** One message and the same props, through either import. */
export function OneImport({ text, isStreaming }: { text: string; isStreaming: boolean }) {
  return (
    <div className="columns">
      <section aria-label="react-markdown">
        <h2 className="label">from 'react-markdown'</h2>
        <ReactMarkdown {...props}>{text}</ReactMarkdown>
      </section>
      <section aria-label="hardmark">
        <h2 className="label">from 'hardmark/react-markdown'</h2>
        <Markdown {...props} isStreaming={isStreaming}>
          {text}
        </Markdown>
      </section>
    </div>
  )
}
