import { StreamingMarkdown, type Components } from 'hardmark'
import { code } from 'hardmark/code'
import { math } from 'hardmark/math'
import { mermaid } from 'hardmark/mermaid'
import 'hardmark/unlayered.css'
import 'katex/dist/katex.min.css'
import type { ReactElement } from 'react'
import { createRoot } from 'react-dom/client'
import './index.css'

const plugins = { code, math, mermaid }
const text = `${await (await fetch('/answer.md')).text()}\n1. One\n2. Two\n`

/** Renderers as they are written for react-markdown. */
const components: Components = {
  h2: ({ children }) => <h2 className="text-5xl">{children}</h2>,
  pre({ children }) {
    const { props } = children as ReactElement<{ className: string; children: string }>
    return (
      <figure>
        <figcaption>
          {props.className.replace('language-', '')}, {props.children.match(/\n/g)?.length} lines
        </figcaption>
        <pre>{children}</pre>
      </figure>
    )
  },
}

createRoot(document.getElementById('root')!).render(
  <>
    <StreamingMarkdown id="reset" plugins={plugins} linkSafety={{ enabled: true }}>
      {text}
    </StreamingMarkdown>
    <article id="prose" className="prose dark:prose-invert">
      <StreamingMarkdown plugins={plugins}>{text}</StreamingMarkdown>
    </article>
    <StreamingMarkdown
      id="own"
      className="prose dark:prose-invert"
      plugins={plugins}
      components={components}
      lineNumbers
    >
      {text}
    </StreamingMarkdown>
  </>,
)
