import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeRaw from 'rehype-raw'
import rehypeSlug from 'rehype-slug'
import remarkBreaks from 'remark-breaks'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkMath from 'remark-math'

// The plugins that chat applications pass.

export const eachNode = (node) => [node, ...(node.children ?? []).flatMap(eachNode)]

/** What an application lists after remark-directive, which makes no elements itself. */
export const showDirectives = () => (tree) => {
  for (const node of eachNode(tree).filter(({ type }) => type.endsWith('Directive'))) {
    const hName = node.type === 'textDirective' ? 'span' : 'div'
    node.data = { hName, hProperties: { title: node.name } }
  }
}

const katex = [rehypeKatex, { strict: 'ignore' }]

/** Those that add syntax, and no work of their own. */
export const syntaxPlugins = [remarkMath, remarkDirective, remarkFrontmatter]

export const pluginSets = {
  maths: { remarkPlugins: [remarkMath], rehypePlugins: [katex] },
  highlighting: { remarkPlugins: [remarkBreaks], rehypePlugins: [rehypeHighlight] },
  directives: {
    remarkPlugins: [remarkDirective, showDirectives, remarkFrontmatter],
    rehypePlugins: [],
  },
  all: {
    remarkPlugins: [...syntaxPlugins, showDirectives, remarkBreaks],
    rehypePlugins: [rehypeRaw, rehypeSlug, katex, rehypeHighlight],
  },
}
