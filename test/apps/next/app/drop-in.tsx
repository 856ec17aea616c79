import Markdown from 'hardmark/react-markdown'
import remarkGfm from 'remark-gfm'

/** A Server Component, which has plugins and renderers as it may with react-markdown. */
export function DropIn() {
  return (
    <Markdown remarkPlugins={[remarkGfm]} components={{ em: ({ children }) => <q>{children}</q> }}>
      {'*Quoted* ![A chart](https://other.example/a.png)'}
    </Markdown>
  )
}
