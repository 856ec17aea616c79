import type { Root } from 'mdast'
import { memo, type FC } from 'react'
import Markdown, { defaultUrlTransform } from 'react-markdown'
import type { AllowElement, Components, ExtraProps, Options, UrlTransform } from 'react-markdown'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import remarkBreaks from 'remark-breaks'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'

const Memoized: FC<Options> = memo(Markdown)

const callouts = () => (tree: Root) => {
  for (const node of tree.children) {
    if (node.type === 'containerDirective')
      node.data = { hName: 'aside', hProperties: { className: ['callout'] } }
  }
}

const linesOf = ({ node }: ExtraProps) => node!.position!.end.line - node!.position!.start.line - 1

const components: Components = {
  pre: (props) => (
    <figure>
      <figcaption>{linesOf(props)} lines</figcaption>
      <pre>{props.children}</pre>
    </figure>
  ),
  a: ({ href, children }) => <a href={href}>{children} ↗</a>,
}

const urlTransform: UrlTransform = (url) => defaultUrlTransform(url)
const allowElement: AllowElement = ({ tagName }) => tagName !== 'hr'

export function Message({ text }: { text: string }) {
  return (
    <div className="markdown-body">
      <Memoized
        remarkPlugins={[
          remarkGfm,
          remarkMath,
          remarkDirective,
          callouts,
          remarkFrontmatter,
          remarkBreaks,
        ]}
        rehypePlugins={[rehypeRaw, rehypeSlug, rehypeKatex, rehypeHighlight]}
        {...{ allowElement, components, urlTransform }}
      >
        {text}
      </Memoized>
    </div>
  )
}
