import type { Element, Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import { advance, endOf, startOf, type Point } from '../markdown/nodes.js'
import type { Syntax } from '../markdown/syntax/syntax.js'

/** What could close a fence, or needs more than copying: a CR, a NUL, half a surrogate pair. */
const needsParser = /(^|\n)[ \t]*[`~]|[\r\0]|[\uD800-\uDBFF]$/

/**
 * While a message ends in an open top-level fence, more text is only more code: no stage has anything
 * to say about it. This gives a function that makes the tree for such a text, or nothing for any other.
 */
export function followFence(
  blocks: Root,
  tree: HastRoot,
  text: string,
  syntaxes: readonly Syntax[],
): ((next: string) => HastRoot | undefined) | undefined {
  const fence = blocks.children.at(-1)
  const pre = tree.children.at(-1)
  const code = pre?.type === 'element' && pre.tagName === 'pre' ? pre.children[0] : undefined
  if (fence?.type !== 'code' || code?.type !== 'element' || endOf(fence) !== text.length)
    return undefined

  const start = text.indexOf('\n', startOf(fence)) + 1
  const contentOf = (source: string) =>
    source.endsWith('\n') ? source.slice(start) : `${source.slice(start)}\n`
  // If the output is the source so far, the stages have left it alone and no indent is stripped.
  const [content] = code.children
  const isVerbatim =
    content?.type === 'text' && /\S/.test(content.value) && content.value === contentOf(text)
  if (!isVerbatim || fence.position!.start.column > 1 || startOf(code) !== startOf(fence))
    return undefined

  const mayEnd = syntaxes.some(({ endsAnyBlock }) => endsAnyBlock)
  let end: Point = fence.position!.end
  const grown = (node: Element, child: Element['children'][number]): Element => ({
    ...node,
    children: [child],
    position: { start: fence.position!.start, end },
  })

  return (next) => {
    const lastLines = next.slice(end.offset! - end.column + 1)
    if (needsParser.test(lastLines)) return undefined
    // A closing tag that has only begun is held back.
    if (mayEnd && lastLines.includes('<')) return undefined
    end = advance(end, next.slice(end.offset))
    const children = tree.children.slice()
    children[children.length - 1] = grown(
      pre as Element,
      grown(code, { type: 'text', value: contentOf(next) }),
    )
    return { type: 'root', children }
  }
}
