import type { PhrasingContent, Root, Text } from 'mdast'
import { VFile } from 'vfile'
import { warnOnce } from '../base/warn.js'
import { messageOf, thrown } from '../limits/thrown.js'
import type { LineRules } from '../limits/growing-scan.js'
import { findBareUrls } from './micromark/gfm.js'
import { parseWith } from './micromark/parse.js'
import type { Passage, Rule } from './micromark/rule.js'
import type { ParserPlugins } from './plugins.js'
import { cjkPunctuation } from './micromark/cjk.js'
import { mayHoldUrl } from './syntax/links.js'
import { syntaxOfPlugins } from './syntax/of-plugins.js'
import { streamingOf, type Streaming, type Syntax } from './syntax/syntax.js'

/** With no options, the text is a whole and finished message. `rules` are for this one call. */
export type Parse = (source: string, options?: Partial<Passage>, rules?: Rule[]) => Root

/** Text to a markdown tree, and what its syntaxes tell streaming and the limits. */
export interface Parser {
  /** Throws `SourceChanged` if a plugin's parser changes the text, or leaves data on its file. */
  parse: Parse
  /** The two halves of that: a plugin's parser, which may call `read`, and ours. */
  throughPlugins: (file: VFile, read: (source: string) => Root) => Root
  parseAlone: Parse
  streaming: readonly Streaming[]
  lineRules: readonly LineRules[]
}

/** Says that a plugin's parser needs the whole text each time, so that no part of a tree can be reused. */
export class SourceChanged extends Error {}

const beforeWordEnd = new RegExp(`(?=${cjkPunctuation.source})`)

export function createParser(ours: readonly Syntax[], plugins: ParserPlugins): Parser {
  const { wrap, tree } = plugins
  const syntaxes = [...syntaxOfPlugins(plugins), ...ours]
  const streaming = syntaxes.map(streamingOf)
  const revise = syntaxes.find((syntax) => syntax.revise)?.revise

  const parseAlone: Parse = (source, options, more = []) => {
    const own: Rule[] = []
    for (const { sign, rules } of syntaxes)
      if (rules && (!sign || sign.test(source))) own.push(...rules)
    const passage = { message: source, shift: 0, ...options, source }
    const parse = (...last: Rule[]) => parseWith(passage, [...own, ...more, ...last], plugins)
    try {
      return revise ? revise(parse(), passage, streaming, parse) : parse()
    } catch (error) {
      throw tree.length > 0 && error instanceof TypeError ? blameOldPlugin(error) : error
    }
  }

  const parseWrapped: Parse = (source, ...rest) => {
    let calls = 0
    const file = new VFile(source)
    const result = wrap!(file, (given) => {
      if (given !== source) throw new SourceChanged()
      calls++
      return parseAlone(source, ...rest)
    })
    if (calls !== 1 || Object.keys(file.data).length > 0) throw new SourceChanged()
    return result
  }

  return {
    parse: wrap ? parseWrapped : parseAlone,
    throughPlugins: wrap ?? ((file, read) => read(String(file))),
    parseAlone,
    streaming,
    lineRules: syntaxes.flatMap(({ limits }) => limits ?? []),
  }
}

/** Whether a text may hold syntax that the parser must see in one piece. */
export function mustParseWhole({ streaming }: Parser, text: string): boolean {
  return streaming.some(({ parsesWhole }) => parsesWhole?.test(text))
}

/** A plugin for unified 10 calls methods of the parser that are gone. No message can mend that. */
function blameOldPlugin(cause: TypeError): Error {
  const error = new Error(
    `${messageOf(cause)}. The likely cause is a remark plugin that was made for an older version of unified, such as remark-math 5. Upgrade it to one for unified 11.`,
    { cause },
  )
  warnOnce(thrown(error, 0, 0).message)
  return error
}

/** Finds the bare URLs that GFM leaves until the text has been read. */
export function linkify(node: Text): PhrasingContent[] {
  if (!mayHoldUrl.test(node.value)) return [node]
  const found = node.value.split(beforeWordEnd).flatMap(findBareUrls)
  return found.some((child) => child.type === 'link') ? found : [node]
}
