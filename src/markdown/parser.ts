import type { PhrasingContent, Root, Text } from 'mdast'
import { fromMarkdown, type Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { ParserPlugins } from './plugins.js'
import { getGfm } from './syntax/gfm.js'
import { wordEndsOf, type ParserExtension, type Passage, type Syntax } from './syntax/syntax.js'
import { wrapBlocks } from './syntax/wrap-blocks.js'

/** With none of these, the text is a whole and finished message. */
export interface ParseOptions extends Partial<Omit<Passage, 'source'>> {
  /** Extensions for this one call. */
  extras?: readonly ParserExtension[]
}

export type Parse = (source: string, options?: ParseOptions) => Root

/** Text to a markdown tree. */
export interface Parser {
  parse: Parse
  /** Finds the bare URLs that GFM leaves until the text has been read. */
  linkify: (node: Text) => PhrasingContent[]
  syntaxes: readonly Syntax[]
  /** Matches a character that ends a word. */
  wordEnd: RegExp
  /** Matches all that stands right before a word at which a paragraph may be cut. */
  beforeWord: RegExp
  /** Matches where any syntax is `sensitive`. */
  sensitive: RegExp
  /** Whether a caller's plugins have changed what it reads, in ways that no syntax declares. */
  hasUnknownSyntax: boolean
}

/** micromark starts an underlined heading at the definitions above it, so that the two overlap. */
const headingStart: TreeExtension = {
  enter: {
    setextHeadingText({ start: { line, column, offset } }) {
      this.stack.at(-1)!.position!.start = { line, column, offset }
    },
  },
}

export function createParser(syntaxes: readonly Syntax[], plugins: ParserPlugins): Parser {
  const gfm = getGfm(syntaxes, plugins.singleTilde)
  const wordEnds = wordEndsOf(syntaxes)

  function read(source: string, options: ParseOptions): Root {
    const {
      before = '',
      mayGrow = false,
      isStreaming = false,
      isLive = false,
      extras = [],
    } = options
    const passage = { source, before, tableWidth: options.tableWidth, mayGrow, isStreaming, isLive }
    const ours: ParserExtension[] = []
    for (const syntax of syntaxes) {
      if (syntax.tokens || syntax.tree) ours.push(syntax)
      const extension = syntax.extend?.(passage)
      if (extension) ours.push(extension)
    }
    ours.push(...extras)

    return fromMarkdown(source, {
      extensions: [
        ...wrapBlocks(ours),
        ...gfm.tokensFor(source, ours),
        ...plugins.tokens,
        ...ours.flatMap(({ tokens }) => tokens ?? []),
      ],
      mdastExtensions: [
        headingStart,
        gfm.tree,
        ...plugins.tree,
        ...ours.flatMap(({ tree }) => tree ?? []),
      ],
    })
  }

  const { wrap } = plugins
  return {
    parse: (source, options = {}) =>
      wrap ? wrap(source, (it) => read(it, options)) : read(source, options),
    linkify: gfm.linkify,
    syntaxes,
    wordEnd: new RegExp(`\\s|${wordEnds}`),
    beforeWord: new RegExp(`(?:\\S |${wordEnds})(?=[\\p{L}\\p{N}[])`, 'gu'),
    sensitive: new RegExp(
      syntaxes.flatMap(({ sensitive }) => sensitive?.source ?? []).join('|'),
      'i',
    ),
    hasUnknownSyntax:
      Boolean(wrap) || plugins.singleTilde || plugins.tokens.length + plugins.tree.length > 0,
  }
}
