import type { Element, Parents, Root } from 'hast'
import type { Options } from 'hast-util-raw'
import type { VFile } from 'vfile'

/** All that needs parse5. */
export interface HtmlParser {
  /** The plugin by which a caller's list names this stage. */
  plugin: unknown
  /** Parses the HTML in a tree. */
  parse: (tree: Root, options: Options, file: VFile) => Root
  /** Reads the attributes of one start tag. */
  attributesOf: (markup: string) => Element['properties']
}

/** A custom tag that the message has written. HTML's rules must not touch it, as they would a `title`. */
export const keptType = 'hardmarkKept'

/** Makes elements of the custom tags again. The text of a literal one, which may be a whole file, was not parsed. */
export function restoreKept(parent: Parents): void {
  for (const child of parent.children) {
    if ((child.type as string) === keptType) child.type = 'element'
    if (child.type !== 'element') continue
    if ('literal' in child) {
      child.children = [{ type: 'text', value: child.literal as string }]
      delete child.literal
    }
    restoreKept(child)
  }
}
