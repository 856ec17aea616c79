import type { Element, ElementContent, Parents } from 'hast'
import type { Output } from '../../markdown/stages/stages.js'
import type { AnyNode } from '../../markdown/nodes.js'
import { isSealed } from './sealed.js'
import { splitterOf } from './split.js'

// A caller's plugin may read any part of what it is given, so nothing in that can be left out. A long
// live table, list or fence is given to it in pieces instead, each a block of the same kind.

interface Piece {
  /** Where it ends among the rows, items or characters of its block, and whether it could hold more. */
  end: number
  isFull: boolean
  output: Output
  /** The elements in its output, down to the one that holds its rows, items or code. */
  path: Element[]
}

export interface Pieces {
  block: AnyNode
  all: Piece[]
  /** Those that were kept from the frame before, and are likely to be kept again. */
  head: Joined
}

/** Gives nothing if the block is short, or if a plugin makes something of it that cannot be joined. */
export function convertInPieces(
  block: AnyNode,
  run: (piece: AnyNode) => Output,
  old: Pieces | undefined,
): { output: Output; pieces: Pieces } | undefined {
  const splitter = splitterOf(block)
  if (!splitter) return undefined
  const shared = old ? splitter.sharedWith(old.block) : 0
  const kept = old?.all.findLastIndex(({ end, isFull }) => isFull && end <= shared) ?? -1
  const all = old?.all.slice(0, kept + 1) ?? []

  for (let from = all.at(-1)?.end ?? splitter.first; from < splitter.length;) {
    const { node, end, isFull } = splitter.pieceFrom(from)
    if ((all.length === 0 && end === splitter.length) || !isSealed(node)) return undefined
    const output = run(node)
    const path = pathTo(output.tree, splitter.holder)
    // The number of a footnote depends on the calls before it.
    if (!path || output.calls.length > 0) return undefined
    all.push({ end, isFull, output, path })
    from = end
  }
  if (all.length === 0) return undefined

  const isCode = block.type === 'code'
  const head = join(old && old.head.count <= kept + 1 ? old.head : nothing, all, kept + 1, isCode)
  const output = fillFirst(all[0]!, join(head, all, all.length, isCode), block)
  return { output, pieces: { block, all, head } }
}

function pathTo(parent: Parents, tagName: string): Element[] | undefined {
  for (const child of parent.children) {
    if (child.type !== 'element') continue
    const below = child.tagName === tagName ? [] : pathTo(child, tagName)
    if (below) return [child, ...below]
  }
  return undefined
}

/** What some pieces hold, from the first on. */
interface Joined extends Pick<Output, 'blocked' | 'hasFragmentLink'> {
  count: number
  content: ElementContent[]
}

const nothing: Joined = { count: 0, content: [], blocked: [], hasFragmentLink: false }

/** Goes on from `start`, which is left as it was, through the first `count` pieces. */
function join(start: Joined, pieces: readonly Piece[], count: number, isCode: boolean): Joined {
  if (start.count === count) return start
  const joined = { ...start, count, content: start.content.slice(), blocked: start.blocked.slice() }
  for (const { output, path } of pieces.slice(start.count, count)) {
    append(joined.content, path.at(-1)!.children, isCode)
    for (const url of output.blocked) joined.blocked.push(url)
    joined.hasFragmentLink ||= output.hasFragmentLink
  }
  return joined
}

/** The output of the first piece, with the content of all. */
function fillFirst(
  { output, path }: Piece,
  { content, blocked, hasFragmentLink }: Joined,
  block: AnyNode,
): Output {
  let children = content
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = path[depth]!
    const position = node.position && { start: node.position.start, end: block.position!.end }
    const siblings = (path[depth - 1] ?? output.tree).children as ElementContent[]
    const filled = { ...node, children, position }
    children = siblings.map((sibling) => (sibling === node ? filled : sibling))
  }
  return { ...output, tree: { type: 'root', children }, blocked, hasFragmentLink }
}

/** Where two pieces meet, code goes on in one text, and rows and items have one line end between them. */
function append(all: ElementContent[], more: readonly ElementContent[], isCode: boolean): void {
  const [last, next] = [all.at(-1), more[0]]
  const meetInText = last?.type === 'text' && next?.type === 'text'
  const isDropped = meetInText && !isCode && next.value === '\n'
  if (meetInText && !isDropped)
    all[all.length - 1] = { type: 'text', value: last.value + next.value }
  for (let index = meetInText ? 1 : 0; index < more.length; index++) all.push(more[index]!)
}
