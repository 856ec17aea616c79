import type { Root } from 'mdast'
import { fromMarkdown, type Extension as TreeExtension } from 'mdast-util-from-markdown'
import type { Extension } from 'micromark-util-types'
import type { Processor } from 'unified'
import type { Gfm } from './syntax/gfm.js'

/** A syntax in its two halves: one reads tokens, and one makes nodes of them. */
export interface SyntaxPair {
  syntax: Extension
  tree?: TreeExtension
}

interface PluginData {
  micromarkExtensions?: Extension[]
  fromMarkdownExtensions?: (TreeExtension | TreeExtension[])[]
}

/** micromark starts an underlined heading at the definitions above it, so that the two overlap. */
const headingStart: TreeExtension = {
  enter: {
    setextHeadingText({ start: { line, column, offset } }) {
      this.stack.at(-1)!.position!.start = { line, column, offset }
    },
  },
}

export type Parse = (source: string, extras?: readonly SyntaxPair[]) => Root

/**
 * Gives a processor its parser, as remark-parse does, but one that takes more extensions for a single
 * call. Plugins that are added to the processor afterwards may extend or wrap it as usual.
 */
export function addParser(processor: Processor, getGfm: () => Gfm, own: readonly SyntaxPair[]) {
  const data = processor.data() as PluginData
  let extras: readonly SyntaxPair[] = []

  function parser(source: string): Root {
    const gfm = getGfm()
    const pairs = [...own, ...extras]
    return fromMarkdown(source, {
      extensions: [
        ...gfm.syntaxFor(source),
        ...(data.micromarkExtensions ?? []),
        ...pairs.map((pair) => pair.syntax),
      ],
      mdastExtensions: [
        headingStart,
        ...gfm.tree,
        ...(data.fromMarkdownExtensions ?? []),
        ...pairs.flatMap((pair) => pair.tree ?? []),
      ],
    })
  }
  processor.parser = parser

  const parse: Parse = (source, given = []) => {
    extras = given
    try {
      return processor.parser === parser ? parser(source) : (processor.parse(source) as Root)
    } finally {
      extras = []
    }
  }

  /** Whether plugins have changed what the parser reads, in ways that we cannot know. */
  function isExtended(): boolean {
    const { micromarkExtensions = [], fromMarkdownExtensions = [] } = data
    return (
      processor.parser !== parser || micromarkExtensions.length + fromMarkdownExtensions.length > 0
    )
  }

  return { parse, isExtended }
}
