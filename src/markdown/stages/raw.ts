import type { Element, Root } from 'hast'
import { raw, type Options } from 'hast-util-raw'
import rehypeRaw from 'rehype-raw'
import type { VFile } from 'vfile'
import { keptType, type HtmlParser } from './html-parser.js'

export const htmlParser: HtmlParser = { plugin: rehypeRaw, parse: parseRaw, attributesOf }

function parseRaw(tree: Root, options: Options, file: VFile): Root {
  // A fragment that opens with `<td>` or `<col>` is read as part of a table, which can drop all that
  // follows. With an element in front, every part of a message is read as body content.
  const lead: Element = { type: 'element', tagName: 'br', properties: {}, children: [] }
  const passThrough = [keptType, ...(options.passThrough ?? [])]
  const result = raw(
    { type: 'root', children: [lead, ...tree.children] },
    { ...options, passThrough, file },
  ) as Root
  result.children.shift()
  return result
}

/** The tag is read under a name for which HTML has no special rules. */
function attributesOf(markup: string): Element['properties'] {
  const value = markup.replace(/^<[^\s/>]+/, '<x-tag')
  if (/^<x-tag\s*\/?>$/.test(value)) return {}
  const parsed = raw({ type: 'root', children: [{ type: 'raw', value }] }) as Root
  return (parsed.children[0] as Element | undefined)?.properties ?? {}
}
