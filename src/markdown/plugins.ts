import type { Nodes } from 'hast'
import type { Root } from 'mdast'
import { unified, type Pluggable, type Processor } from 'unified'
import type { VFile } from 'vfile'
import type { Extensions } from './micromark/parse.js'
import { watchPlugins, type Findings } from './watch-plugins.js'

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

/**
 * Runs the plugins' setup, and separates their syntax extensions from their transforms. With none,
 * `forStages` is absent. `parseText` is what a transform gets when it calls `this.parse`.
 */
export function setUpPlugins(
  remarkPlugins: readonly Pluggable[],
  rehypePlugins: readonly Pluggable[],
  parseText: Read,
): { forParser: ParserPlugins; forStages: StagePlugins | undefined } {
  const findings: Findings = { count: 0, readsBlocks: false, singleTilde: false, gfm: [] }
  const watch = watchPlugins(findings)

  // A plugin may wrap the parser that it finds, which is ours as it is extended for each call.
  let currentRead = parseText
  const parser = (source: string) => currentRead(source)
  const remark = withParser(parser).use(remarkPlugins.map(watch)).freeze()
  const remarkReadsBlocks = findings.readsBlocks
  findings.readsBlocks = false
  // In a plain pipeline the two lists are one processor, so they share its parser and data here too.
  const rehype = withParser(remark.parser)
    .data(remark.data())
    .use(rehypePlugins.map(watch))
    .freeze()

  function wrap(source: string, read: Read): Root {
    currentRead = read
    try {
      return rehype.parse(source) as Root
    } finally {
      currentRead = parseText
    }
  }

  const data = remark.data() as {
    micromarkExtensions?: ParserPlugins['tokens']
    fromMarkdownExtensions?: ParserPlugins['tree']
  }
  const isNotGfm = (extension: object) => !findings.gfm.includes(extension)
  const forParser = {
    tokens: data.micromarkExtensions?.filter(isNotGfm) ?? [],
    tree: data.fromMarkdownExtensions?.filter(isNotGfm) ?? [],
    singleTilde: findings.singleTilde,
    wrap: rehype.parser === parser ? undefined : wrap,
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

/** The parser is set by a plugin, so that a copy of the processor has it too. */
function withParser(parser: Processor['parser']): Processor {
  return unified().use(function () {
    this.parser = parser
  })
}
