import { voidNames } from '../../base/html-names.js'
import type { Passage } from '../micromark/rule.js'
import { reshape } from '../micromark/shapes.js'
import { endOf, lineStartOf, startOf, type AnyNode, type HtmlBlock } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'
import { tagMarkup } from '../tags/options.js'

/** HTML that shows as code is one block up to the end of its first element, blank lines and all. */
export const unfencedCode: Syntax = {
  sign: /</,
  rules: [reshape(joinCode)],
  // There is no cut before or in a block of HTML.
  streaming: {},
}

function joinCode(root: AnyNode, { source }: Passage): void {
  if (root.type !== 'root') return
  /** The block that is being added to, and the name of its element, once that has come. */
  let open: { code: HtmlBlock; name: string | undefined } | undefined

  root.children = root.children.filter((node) => {
    const joined = open && goesOn(node, open.name, source) ? open.code : undefined
    if (joined) {
      joined.position = { start: joined.position!.start, end: node.position!.end }
      joined.value = source.slice(lineStartOf(joined).offset, endOf(node))
    } else {
      open = (node as HtmlBlock).isCode ? { code: node as HtmlBlock, name: undefined } : undefined
    }
    if (open) {
      const text = source.slice(startOf(node), endOf(node)).toLowerCase()
      const [markup = '', slash, name] = open.name ? [] : (tagMarkup.exec(text) ?? [])
      open.name ??= name
      const isEmpty = slash || markup.endsWith('/>') || voidNames.has(name!)
      if (isEmpty || text.includes(`</${open.name}>`)) open = undefined
    }
    return !joined
  })
}

/** Text at the margin ends the code, except in a page, whose scripts and styles may stand there. */
function goesOn(node: AnyNode, name: string | undefined, source: string): boolean {
  const { offset } = lineStartOf(node)
  if (node.type === 'code') return !/[`~]/.test(source[startOf(node)]!)
  if (node.type !== 'paragraph') return node.type === 'html'
  return name === 'html' || /[ \t<]/.test(source[offset!]!)
}
