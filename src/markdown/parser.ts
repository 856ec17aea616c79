import type { PhrasingContent, Root, Text } from 'mdast'
import type { LineRules } from '../limits/growing-scan.js'
import { findBareUrls } from './micromark/gfm.js'
import { parseWith } from './micromark/parse.js'
import type { Passage, Rule } from './micromark/rule.js'
import type { ParserPlugins } from './plugins.js'
import { cjkPunctuation } from './syntax/cjk.js'
import { mayHoldUrl } from './syntax/links.js'
import { streamingOf, type Streaming, type Syntax } from './syntax/syntax.js'

/** With no options, the text is a whole and finished message. `rules` are for this one call. */
export type Parse = (source: string, options?: Partial<Passage>, rules?: Rule[]) => Root

/** Text to a markdown tree, and what its syntaxes tell streaming and the limits. */
export interface Parser {
  parse: Parse
  streaming: readonly Streaming[]
  lineRules: readonly LineRules[]
  /** Whether a caller's plugins have changed what it reads, in ways that no syntax declares. */
  hasUnknownSyntax: boolean
}

const beforeWordEnd = new RegExp(`(?=${cjkPunctuation.source})`)

export function createParser(syntaxes: readonly Syntax[], plugins: ParserPlugins): Parser {
  const { wrap, singleTilde, tokens, tree } = plugins

  const read: Parse = (source, options, more = []) => {
    const own: Rule[] = []
    for (const { sign, rules } of syntaxes)
      if (rules && (!sign || sign.test(source))) own.push(...rules)
    return parseWith({ message: source, shift: 0, ...options, source }, [...own, ...more], plugins)
  }

  return {
    parse: wrap ? (source, ...rest) => wrap(source, (it) => read(it, ...rest)) : read,
    streaming: syntaxes.map(streamingOf),
    lineRules: syntaxes.flatMap(({ limits }) => limits ?? []),
    hasUnknownSyntax: Boolean(wrap) || singleTilde || tokens.length + tree.length > 0,
  }
}

/** Finds the bare URLs that GFM leaves until the text has been read. */
export function linkify(node: Text): PhrasingContent[] {
  if (!mayHoldUrl.test(node.value)) return [node]
  const found = node.value.split(beforeWordEnd).flatMap(findBareUrls)
  return found.some((child) => child.type === 'link') ? found : [node]
}
