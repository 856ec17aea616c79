import type { Root } from 'mdast'
import {
  advance,
  childrenOf,
  endOf,
  origin,
  shift,
  startOf,
  withChildren,
  type AnyNode,
} from '../../markdown/nodes.js'
import { canCutBefore, findRootCut } from './block-cut.js'
import { lineStartOf } from './cut.js'
import { labelsIn } from './definitions.js'

/** Keyed by node, so it holds nothing once a message is gone. */
const labelCache = new WeakMap<AnyNode, string[]>()

/** Whether a block may use one of the changed labels, and was read before it changed. */
export function isStale(
  block: AnyNode,
  text: string,
  changes: ReadonlyMap<string, number>,
): boolean {
  if (block.type === 'definition' || block.type === 'code' || block.type === 'hardmarkRecovered')
    return false
  let labels = labelCache.get(block)
  if (!labels) labelCache.set(block, (labels = labelsIn(text.slice(startOf(block), endOf(block)))))
  return labels.some((label) => startOf(block) < (changes.get(label) ?? -1))
}

/** Reads again each of the first `count` blocks that is stale, and no other. */
export function rereadStale(
  root: Root,
  count: number,
  text: string,
  changes: ReadonlyMap<string, number>,
  parse: (source: string) => Root,
): Root {
  const blocks = [...childrenOf(root)]
  const isBoundary = (index: number) =>
    blocks[index]!.type === 'hardmarkRecovered' || canCutBefore(root, index, text)

  for (let index = 0; index < count; index++) {
    if (!isStale(blocks[index]!, text, changes)) continue
    const cut = findRootCut(root, text, index)
    const first = cut.path[0]!.settled
    let next = index + 1
    while (next < blocks.length && !isBoundary(next)) next++

    const fresh = parse(cut.context + text.slice(cut.point.offset, endOfRange(blocks[next], text)))
    shift(fresh, advance(origin, cut.context), cut.point)
    const byStart = new Map(fresh.children.map((node) => [startOf(node), node]))
    for (let at = first; at < Math.min(next, count); at++) {
      if (isStale(blocks[at]!, text, changes))
        blocks[at] = byStart.get(startOf(blocks[at]!)) ?? blocks[at]!
    }
    index = next - 1
  }
  return withChildren(root, blocks)
}

/** Where a block ends can depend on the first two lines of the next, so those are read too. */
function endOfRange(next: AnyNode | undefined, text: string): number {
  if (!next) return text.length
  if (next.type === 'hardmarkRecovered') return lineStartOf(next).offset!
  const second = text.indexOf('\n', startOf(next)) + 1
  const third = second && text.indexOf('\n', second) + 1
  return Math.min(third || text.length, endOf(next))
}
