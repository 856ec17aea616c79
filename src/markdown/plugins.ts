import type { Root } from 'mdast'
import { unified, type Pluggable, type Processor } from 'unified'
import type { VFile } from 'vfile'
import type { Extensions } from './micromark/parse.js'
import { watchPlugins, type Findings } from './watch-plugins.js'

type Read = (source: string) => Root

/** What a caller's plugins add to the parser. */
export interface ParserPlugins extends Extensions {
  /** Parses through a plugin that has replaced the parser, which may in turn call `read`. */
  wrap: ((file: VFile, read: Read) => Root) | undefined
  /** Its contents are equal for plugins that add the same syntax, though each setup makes that anew. */
  key: unknown[]
}

/** What they add to the stages. */
export interface StagePlugins {
  remark: Processor
  rehype: Processor | undefined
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
  const findings: Findings = {
    count: 0,
    readsBlocks: false,
    singleTilde: false,
    gfm: [],
    makers: new Map(),
  }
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

  function wrap(file: VFile, read: Read): Root {
    currentRead = read
    try {
      return rehype.parse(file) as Root
    } finally {
      currentRead = parseText
    }
  }

  const data = remark.data() as {
    micromarkExtensions?: ParserPlugins['tokens']
    fromMarkdownExtensions?: ParserPlugins['tree']
  }
  const isNotGfm = (extension: object) => !findings.gfm.includes(extension)
  const tokens = data.micromarkExtensions?.filter(isNotGfm) ?? []
  const tree = data.fromMarkdownExtensions?.filter(isNotGfm) ?? []
  const { singleTilde, makers } = findings
  const isWrapped = rehype.parser !== parser
  const sources = [...tokens, ...tree].map((extension) => makers.get(extension) ?? extension)
  const forParser = {
    tokens,
    tree,
    singleTilde,
    wrap: isWrapped ? wrap : undefined,
    key: [...sources, singleTilde, isWrapped && wrap],
  }
  const forStages: StagePlugins = {
    remark,
    rehype: rehypePlugins.length > 0 ? rehype : undefined,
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
