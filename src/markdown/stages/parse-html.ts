import type { Element, Root, RootContent } from 'hast'
import type rehypeRaw from 'rehype-raw'
import type { Options } from 'rehype-raw'
import type { VFile } from 'vfile'
import { textOf } from '../../base/text-of.js'
import { spellTagsAsHtml } from '../tags/in-html.js'
import type { Tags } from '../tags/options.js'
import { keptType } from './kept.js'

/** Makes a function that puts a tree through the HTML parser, and leaves the given one as it was. */
export function createParseHtml(options: Options, tags: Tags) {
  const settings = { ...options, passThrough: [keptType, ...(options.passThrough ?? [])] }

  return (plugin: typeof rehypeRaw, tree: Root, file: VFile): Root => {
    // A fragment that opens with `<td>` or `<col>` is read as part of a table, which can drop all that
    // follows. With an element in front, every part of a message is read as body content.
    const lead: Element = { type: 'element', tagName: 'br', properties: {}, children: [] }
    const children = [lead, ...tree.children.map(forParser)]
    const result = plugin(settings)({ type: 'root', children }, file)
    result.children.shift()
    return result
  }

  function forParser(node: RootContent): RootContent {
    if (node.type === 'raw' && tags.custom.size > 0)
      return { ...node, value: spellTagsAsHtml(node.value, tags) }
    if (!('children' in node)) return node
    // HTML drops a line end at the start of a `pre`, which in a fence is a blank line of code.
    const isKept = node.tagName === 'pre' && textOf(node).startsWith('\n')
    const type = isKept ? keptType : node.type
    return { ...node, type, children: node.children.map(forParser) } as Element
  }
}
