import type { Parents, Root, RootContent } from 'hast'
import { sanitize, type Schema } from 'hast-util-sanitize'
import type { VFile } from 'vfile'
import { eachElement } from '../../base/each-element.js'
import { mark, markOf } from '../../base/mark.js'
import { readAttributes, toProperties } from '../tags/attributes.js'
import { pairTags } from '../tags/pair.js'
import { createCarrier } from './carry.js'
import { restoreKept } from './kept.js'
import { createHtmlReader, type ReadHtmlOptions, type SourceOf } from './read-html.js'
import { resolveSchema, restrictCustomTags } from './schema.js'
import { settleUnparsed } from './unparsed-html.js'

export interface HtmlStageOptions extends ReadHtmlOptions {
  schema: Schema
  /** Whether HTML that is not read is dropped. Otherwise it is text. */
  skipsHtml: boolean
  /** Whether a caller's plugin or handler may have made the tree, or will read it. */
  hasPlugins: boolean
}

export interface HtmlStage {
  schema: Schema
  run: (tree: Root, file: VFile, sourceOf: SourceOf) => Root
  /** Whether a tree closes every element that it opens. */
  closes: (tree: Root) => boolean
  /** What the earlier stages need for custom tags. */
  pairTags: typeof pairTags
  attributesOf: typeof readAttributes
}

/** Reads HTML and custom tags, and sanitizes the tree. */
export function createHtmlStage(options: HtmlStageOptions): HtmlStage {
  const { tags, skipsHtml, hasPlugins } = options
  const schema = resolveSchema(options.schema, tags)
  const { read, closes } = createHtmlReader(options)
  const carrier = createCarrier(tags, schema)

  function run(given: Root, file: VFile, sourceOf: SourceOf): Root {
    const carried = carrier.takeOff(given)
    for (const [node] of hasPlugins ? eachElement(given) : [])
      node.properties = toProperties(node.properties)
    const tree = { ...given, children: read(given, file, sourceOf) }
    restoreKept(tree)
    settleUnparsed(tree, skipsHtml)
    if (hasPlugins) joinTexts(tree)
    const clean = sanitize(tree, schema) as Root
    if (tags.custom.size > 0) restrictCustomTags(clean, tags, schema)
    carrier.putBack(clean, carried)
    // The sanitizer takes the attribute off a block that waits for the parser.
    for (const node of clean.children)
      if (node.type === 'element' && markOf(node) === 'recovered') mark(node, 'recovered')
    return clean
  }

  return { schema, run, closes, pairTags, attributesOf: readAttributes }
}

/** A rehype plugin is promised a tree as an HTML parser leaves it: texts side by side become one. */
function joinTexts(parent: Parents): void {
  const joined: RootContent[] = []
  for (const node of parent.children) {
    const last = joined.at(-1)
    if (node.type === 'element') joinTexts(node)
    if (node.type === 'text' && last?.type === 'text') {
      const start = (last.position ?? node.position)?.start
      const end = (node.position ?? last.position)?.end
      last.value += node.value
      if (start && end) last.position = { start, end }
    } else if (node.type !== 'text' || node.value) {
      joined.push(node)
    }
  }
  parent.children = joined
}
