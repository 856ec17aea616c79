import type { Element, ElementContent, Parents, Root, RootContent } from 'hast'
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

/** Adds the code of a later piece of a fence to that of the earlier ones. */
export function appendCode(old: Output, fresh: Output): Output | undefined {
  function append(left: Parents, right: Parents): Parents | undefined {
    if ('tagName' in left && left.tagName === 'code') {
      const [last, next] = [left.children.at(-1), right.children[0]]
      if (last?.type !== 'text' || next?.type !== 'text')
        return rebuild(left, right, [...left.children, ...right.children])
      const text: ElementContent = { type: 'text', value: last.value + next.value }
      return rebuild(left, right, [...left.children.slice(0, -1), text, ...right.children.slice(1)])
    }
    for (const [index, child] of left.children.entries()) {
      const other = right.children[index]
      const inner = child.type === 'element' && other?.type === 'element' && append(child, other)
      const swap = (it: RootContent) => (it === child ? (inner as Element) : it)
      if (inner) return rebuild(left, right, left.children.map(swap))
    }
    return undefined
  }

  const tree = append(old.tree, fresh.tree)
  return tree && merge(old, fresh, tree, Infinity)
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
