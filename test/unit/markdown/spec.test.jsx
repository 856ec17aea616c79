import { StreamingMarkdown } from 'hardmark'
import { renderToStaticMarkup } from 'react-dom/server'
import ReactMarkdown from 'react-markdown'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkGfm from 'remark-gfm'
import { describe, expect, it } from 'vitest'
import { specExamples } from '../../support/corpus.js'

const empty = 'An empty URL is refused.'
const blank = 'A fence keeps its blank first line.'
const differsByDesign = {
  'commonmark 127': blank,
  'commonmark 129': blank,
  'commonmark 202': empty,
  'commonmark 487': empty,
  'commonmark 488': empty,
  'commonmark 489': empty,
  'commonmark 502': 'A colon in a first segment that is no scheme is refused.',
  'commonmark 569': empty,
}

const open = {
  allowedImagePrefixes: ['*'],
  allowedProtocols: ['*'],
  controls: false,
  repair: false,
}

/** Elements and text. The URLs are the policy's to spell, and it adds `target` and `rel`. */
function structure(element) {
  return renderToStaticMarkup(element)
    .replace(/<link [^>]*>| (href|src|target|rel|metastring|translate)="[^"]*"/g, '')
    .replace(/^<div class="hardmark">([^]*)<\/div>$/, '$1')
}

describe.skipIf(specExamples.length === 0)('the examples of the specifications', () => {
  it('render as they do in react-markdown, but for those that are listed', () => {
    const differing = specExamples.filter(
      ({ markdown }) =>
        structure(<StreamingMarkdown {...open}>{markdown}</StreamingMarkdown>) !==
        structure(
          <ReactMarkdown remarkPlugins={[remarkGfm]} rehypePlugins={[rehypeRaw, rehypeSanitize]}>
            {markdown}
          </ReactMarkdown>,
        ),
    )
    expect(differing.map(({ name }) => name)).toEqual(Object.keys(differsByDesign))
  })
})
