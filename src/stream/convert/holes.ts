import type { Element, Parents, RootContent } from 'hast'
import {
  childrenOf,
  endOf,
  isLoose,
  startOf,
  withChildren,
  type AnyNode,
} from '../../markdown/nodes.js'
import { commonPrefix } from '../../base/common-prefix.js'
import { callsFootnote, isSealed, opensFragileHtml } from './sealed.js'

// A block that grows is converted with its settled rows, items, blocks and spans cut out. One empty
// node stands in for each run of them, and the run's output from the last frame is put in its place.

export interface Hole {
  /** The element that the stand-in becomes. */
  tagName: string
  start: number
  /** Where the run's last node starts, and where it ends. */
  last: number
  end: number
}

/** Indexes of the first and last child in a run. */
type Run = [first: number, last: number]

/** Nodes that become exactly one element, by which a run can be found again in the output. */
const becomesElement =
  /^(listItem|tableRow|heading|code|list|table|blockquote|thematicBreak|paragraph|strong|emphasis|delete|inlineCode|link|hardmarkBreak)$/
const standInNames: Record<string, string> = { table: 'tr', list: 'li', paragraph: 'em' }
const prunable = /^(root|list|listItem|table|blockquote|paragraph)$/

/** `concat` is much faster than `flat`, but a call can take only so many arguments. */
const maxArguments = 1000

/** The runs among the first `count` children of a node. */
interface Runs {
  runs: Run[]
  count: number
  /** Whether the next child starts a new run. */
  isBroken: boolean
  /** Whether HTML is open that a later child could close, so that none of those may be left out. */
  isUnsafe: boolean
}

/** Lets the next frame look only at the children that have settled since. */
const knownRuns = new WeakMap<AnyNode, Runs>()

/** Cuts out of `node` what it shares with `old`, the same node in the last frame. */
export function prune(
  node: AnyNode,
  old: AnyNode | undefined,
  holes: Hole[],
  isTight = false,
): AnyNode {
  if (node.type !== old?.type || startOf(node) !== startOf(old) || !prunable.test(node.type))
    return node
  const loose = isLoose(node)
  if (loose !== isLoose(old)) return node

  const children = childrenOf(node)
  const same = commonPrefix(children, childrenOf(old))
  const { runs, isUnsafe } = findRuns(node, old, same, isTight)
  const kept: AnyNode[] = []
  let index = 0
  for (const [first, last] of runs) {
    while (index < first) kept.push(children[index++]!)
    kept.push(standIn(node, [first, last], holes))
    index = last + 1
  }
  for (; index < children.length; index++) {
    const isGrowing = index === same && !isUnsafe
    kept.push(
      isGrowing
        ? prune(children[index]!, childrenOf(old)[same], holes, node.type === 'list' && !loose)
        : children[index]!,
    )
  }
  return withChildren(node.type === 'list' ? { ...node, spread: loose } : node, kept)
}

function findRuns(node: AnyNode, old: AnyNode, same: number, isTight: boolean): Runs {
  const known = knownRuns.get(old)
  const found: Runs =
    known && known.count <= same
      ? { ...known, runs: known.runs.slice() }
      : { runs: [], count: 0, isBroken: true, isUnsafe: false }
  // An item's first paragraph may hold a checkbox.
  const first = node.type === 'listItem' ? 1 : 0

  for (; found.count < same && !found.isUnsafe; found.count++) {
    const index = found.count
    const child = childrenOf(node)[index]!
    if (!isSealed(child) || callsFootnote(child)) {
      found.isBroken = true
      found.isUnsafe = opensFragileHtml(child)
    } else if (
      index >= first &&
      becomesElement.test(child.type) &&
      !(isTight && child.type === 'paragraph')
    ) {
      found.runs.push([found.isBroken ? index : found.runs.pop()![0], index])
      // A header row is no body row.
      found.isBroken = node.type === 'table' && index === 0
    }
  }
  knownRuns.set(node, found)
  return found
}

/** An element with the place of a run. For the HTML parser it must be at home where it stands. */
function standIn(parent: AnyNode, [first, last]: Run, holes: Hole[]): AnyNode {
  const children = childrenOf(parent)
  const position = { start: children[first]!.position!.start, end: children[last]!.position!.end }
  const tagName = standInNames[parent.type] ?? 'hr'
  holes.push({
    tagName,
    start: position.start.offset!,
    last: startOf(children[last]!),
    end: position.end.offset!,
  })

  // A list has a class if any item is a task.
  const hasTask =
    parent.type === 'list' && parent.children.some((item) => typeof item.checked === 'boolean')
  const data = {
    hName: tagName,
    hProperties: hasTask ? { className: ['task-list-item'] } : undefined,
  }
  return { type: 'hardmarkHole', children: [], data, position } as never
}

/** Fills the holes in `tree` from `old`, in place. Fails unless each has the same ancestors in both. */
export function fill(tree: Parents, old: Parents, holes: readonly Hole[]): boolean {
  let next = 0
  visit(tree, old)
  return next === holes.length

  function visit(parent: Parents, oldParent: Parents): void {
    const olds: RootContent[] = oldParent.children
    const parts: RootContent[][] = []
    let from = 0

    for (const child of parent.children) {
      const hole = holes[next]
      let part = [child]
      if (hole && child.type === 'element' && startOf(child) <= hole.start) {
        const isHole =
          child.tagName === hole.tagName &&
          startOf(child) === hole.start &&
          endOf(child) <= hole.end
        const first = findElement(olds, from, startOf(child))
        if (isHole && first >= 0) {
          const last =
            hole.last === hole.start
              ? first
              : olds.findLastIndex((node) => node.type === 'element' && startOf(node) === hole.last)
          if (last >= first && endOf(olds[last]!) === hole.end) {
            from = last + 1
            part = olds.slice(first, from)
            next++
          }
        } else if (first >= 0 && (olds[first] as Element).tagName === child.tagName) {
          from = first
          visit(child, olds[first] as Element)
        }
      }
      parts.push(part)
    }
    parent.children =
      parts.length < maxArguments ? ([] as RootContent[]).concat(...parts) : parts.flat()
  }
}

function findElement(nodes: readonly RootContent[], from: number, start: number): number {
  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index]!
    if (node.type === 'element' && startOf(node) >= start)
      return startOf(node) === start ? index : -1
  }
  return -1
}
