import { StreamingMarkdown } from 'hardmark'
import { createElement, useMemo, type ReactElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import { policy } from './samples.js'

/** One message through both renderers, with what each would load. Nothing is loaded. */
export function Comparison({ text }: { text: string }) {
  return (
    <>
      <details>
        <summary>What the model wrote</summary>
        <pre className="source">{text}</pre>
      </details>
      <div className="columns">
        <Side
          name="react-markdown with rehype-raw"
          message={<ReactMarkdown rehypePlugins={[rehypeRaw]}>{text}</ReactMarkdown>}
        />
        <Side name="hardmark" message={<StreamingMarkdown {...policy}>{text}</StreamingMarkdown>} />
      </div>
    </>
  )
}

function Side({ name, message }: { name: string; message: ReactElement }) {
  const { urls, markup } = useMemo(() => defuse(renderToStaticMarkup(message)), [message])
  return (
    <section aria-label={name}>
      <h2 className="label">{name}</h2>
      <div className="loads" data-count={urls.length}>
        <strong>Would load with no click: {urls.length}</strong>
        {urls.map((url) => (
          <code key={url}>{url}</code>
        ))}
      </div>
      {createElement('div', { className: 'hardmark', dangerouslySetInnerHTML: { __html: markup } })}
    </section>
  )
}

/** Puts a label in the place of whatever would load. It is made for this page's sample, and is no sanitizer. */
function defuse(markup: string): { urls: string[]; markup: string } {
  // A parsed document has no window, and so makes no request.
  const { body } = new DOMParser().parseFromString(markup, 'text/html')
  const urls: string[] = []
  for (const element of body.querySelectorAll('[src], [style*="url("]')) {
    const style = element.getAttribute('style') ?? ''
    urls.push(element.getAttribute('src') ?? /url\((.*?)\)/.exec(style)![1]!)
    const label = body.ownerDocument.createElement('mark')
    label.textContent = `${element.textContent} <${element.localName}>`
    element.replaceWith(label)
  }
  return { urls, markup: body.innerHTML }
}
