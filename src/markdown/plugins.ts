import type { Nodes } from 'hast'
import type { Root } from 'mdast'
import { unified, type Pluggable } from 'unified'
import type { VFile } from 'vfile'
import type { Extensions } from './micromark/parse.js'
import { watchPlugins } from './watch-plugins.js'

type Read = (source: string) => Root

/** What a caller's plugins add to the parser. */
export interface ParserPlugins extends Extensions {
  /** Parses through a plugin that has replaced the parser, which may in turn call `read`. */
  wrap: ((source: string, read: Read) => Root) | undefined
}

/** What they add to the stages. */
export interface StagePlugins {
  remark: (tree: Root, file: VFile) => Root
  rehype: (tree: Nodes, file: VFile) => Nodes
  /** Whether one may read more than one element, and so must be given whole blocks. */
  readsBlocks: boolean
  /** Whether such a one is a rehype plugin. */
  readsHtml: boolean
}

/** Has unified set a caller's plugins up, and parts what they do. With none, `forStages` is absent. */
export function setUpPlugins(
  remarkPlugins: readonly Pluggable[],
  rehypePlugins: readonly Pluggable[],
): { forParser: ParserPlugins; forStages: StagePlugins | undefined } {
  const findings = { count: 0, readsBlocks: false, singleTilde: false }
  const watch = watchPlugins(findings)

  // A plugin may wrap the parser that it finds, which is ours as it is extended for each call.
  let currentRead: Read
  const parser = (source: string) => currentRead(source)
  const remark = unified()
  remark.parser = parser
  remark.use(remarkPlugins.map(watch)).freeze()
  const remarkReadsBlocks = findings.readsBlocks
  findings.readsBlocks = false
  // In a plain pipeline the two lists are one processor, so they share its data here too.
  const rehype = unified().data(remark.data()).use(rehypePlugins.map(watch)).freeze()

  function wrap(source: string, read: Read): Root {
    currentRead = read
    return remark.parse(source) as Root
  }

  const data = remark.data() as {
    micromarkExtensions?: ParserPlugins['tokens']
    fromMarkdownExtensions?: ParserPlugins['tree']
  }
  const forParser = {
    tokens: data.micromarkExtensions ?? [],
    tree: data.fromMarkdownExtensions ?? [],
    singleTilde: findings.singleTilde,
    wrap: remark.parser === parser ? undefined : wrap,
  }
  const forStages: StagePlugins = {
    remark: (tree, file) => remark.runSync(tree, file) as Root,
    rehype: (tree, file) =>
      rehypePlugins.length > 0 ? (rehype.runSync(tree, file) as Nodes) : tree,
    readsBlocks: remarkReadsBlocks || findings.readsBlocks,
    readsHtml: findings.readsBlocks,
  }
  return { forParser, forStages: findings.count > 0 ? forStages : undefined }
}
