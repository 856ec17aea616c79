import type { Element, Parents, Root, RootContent } from 'hast'
import { startOf } from '../../markdown/nodes.js'
import type { Output } from '../../markdown/stages/stages.js'

/** Takes `old` before an anchor, and `fresh` from there on. Fails unless it has the same ancestors in both. */
export function spliceAt(old: Output, fresh: Output, anchor: number): Output | undefined {
  const holdsAnchor = (node: RootContent): boolean =>
    node.type === 'element' &&
    (node.position ? startOf(node) <= anchor : node.children.some(holdsAnchor))

  function splice(left: Parents, right: Parents): Parents | undefined {
    const [before, after] = [left, right].map(({ children }) => children.findLastIndex(holdsAnchor))
    const [was, is] = [left.children[before!], right.children[after!]] as (Element | undefined)[]
    if (!was || was.tagName !== is?.tagName) return undefined
    const inner = startOf(was) === anchor ? startOf(is) === anchor && is : splice(was, is)
    if (!inner) return undefined
    const earlier = left.children.slice(0, before)
    return rebuild(left, right, earlier.concat(inner as Element, right.children.slice(after! + 1)))
  }

  const tree = splice(old.tree, fresh.tree)
  return tree && merge(old, fresh, tree, anchor)
}

function rebuild(left: Parents, right: Parents, children: RootContent[]): Parents {
  const position = left.position &&
    right.position && { start: left.position.start, end: right.position.end }
  return { ...left, children, position } as Parents
}

/** The last frame may not have been committed, so what it blocked before the anchor is listed again. */
function merge(old: Output, fresh: Output, tree: Parents, anchor: number): Output {
  const earlier = old.blocked.filter(({ offset }) => offset < anchor)
  const known = new Set(earlier.map(({ kind, url }) => kind + url))
  const blocked = [...earlier, ...fresh.blocked.filter(({ kind, url }) => !known.has(kind + url))]
  const hasFragmentLink = old.hasFragmentLink || fresh.hasFragmentLink
  return { ...fresh, tree: tree as Root, blocked, hasFragmentLink }
}
