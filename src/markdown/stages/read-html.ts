import type { Root, RootContent } from 'hast'
import type { Options } from 'rehype-raw'
import { VFile } from 'vfile'
import { recoveredElement } from '../../limits/recovered.js'
import type { HtmlParser } from '../html-parser.js'
import type { Placed } from '../nodes.js'
import type { Tags } from '../tags/options.js'
import { isClosed } from './is-closed.js'
import { createParseHtml } from './parse-html.js'
import { isSpace, readSimpleHtml } from './simple-html.js'

export interface ReadHtmlOptions {
  tags: Tags
  /** The simple elements to read. */
  simpleNames: ReadonlySet<string>
  /** For all other HTML. Without it, that is left as it was. */
  parser: HtmlParser | undefined
  parserOptions: Options
}

/** Gives the text that a node was read from, which is empty if it has no place. */
export type SourceOf = (node: Placed) => string

/** Makes elements of the HTML in a tree. Only the blocks that need the parser get it. */
export function createHtmlReader({ tags, simpleNames, parser, parserOptions }: ReadHtmlOptions) {
  const parseHtml = createParseHtml(parserOptions, tags)

  function read({ children: blocks }: Root, file: VFile, sourceOf: SourceOf): RootContent[] {
    const readings = blocks.map((block) => readSimpleHtml(block, simpleNames))
    const simple = (from: number, to?: number) => readings.slice(from, to).flatMap((it) => it.nodes)
    const lastBlock = blocks.findLastIndex((block) => !isSpace(block))
    const needsParser = readings.map(
      ({ isExact, isLeftOpen }, index) => !isExact || (isLeftOpen && index < lastBlock),
    )
    if (!parser || !needsParser.includes(true)) return simple(0)

    const plugin = parser.need()
    if (!plugin) {
      return blocks.flatMap((block, index) => {
        const source = needsParser[index] && sourceOf(block)
        return source
          ? { ...recoveredElement(source), position: block.position }
          : readings[index]!.nodes
      })
    }

    const parse = (tree: Root) => parseHtml(plugin, tree, file)
    const [first, last] = [needsParser.indexOf(true), needsParser.lastIndexOf(true)]
    const upTo = (end: number): Root => ({ type: 'root', children: blocks.slice(first, end) })
    // An element that is never closed holds all later blocks.
    const end = last < lastBlock && isClosed(upTo(last + 1), parse) ? last + 1 : blocks.length
    return [...simple(0, first), ...parse(upTo(end)).children, ...simple(end)]
  }

  /** Until the parser has loaded, a tree that needs it counts as open. */
  function closes(tree: Root): boolean {
    const readings = tree.children.map((block) => readSimpleHtml(block, simpleNames))
    if (!parser || readings.every(({ isExact, isLeftOpen }) => isExact && !isLeftOpen)) return true
    const plugin = parser.need()
    return plugin !== undefined && isClosed(tree, (probe) => parseHtml(plugin, probe, new VFile()))
  }

  return { read, closes }
}
