import type { Root } from 'mdast'
import { childrenOf, endOf, lineStartOf, startOf, withChildren } from '../../markdown/nodes.js'
import type { AnyNode } from '../../markdown/nodes.js'
import { canCutBefore, findRootCut } from './block-cut.js'
import { placeAt } from './cut.js'
import { labelsIn, type Changes } from '../definitions.js'
import { parserAt, parseFromCut, replaceTree, rewind, type ParseState } from './parse-state.js'

/** Keyed by node, so it holds nothing once a message is gone. */
const labelCache = new WeakMap<AnyNode, string[]>()

/** A definition may follow its uses. This parses the blocks again that use a label whose definition has changed. */
export function applyLateLabels(state: ParseState, text: string, isStreaming: boolean): void {
  const changes = state.definitions.takeChanges()
  if (changes.size === 0) return

  const { path } = state.cut
  const { settled } = path[0]!
  if (path.length > 1 && isStale(state.tree.children[settled]!, text, changes)) {
    rewind(state, Infinity, settled)
    // In one step, so that every use in the block sees every definition after it.
    parseFromCut(state, text, isStreaming ? 'live' : 'final')
  }
  replaceTree(state, reparseStale(state, text, changes))
}

/** The characters that are parsed again if the definitions of some labels arrive one by one. */
export function lengthToReparse(
  blocks: readonly AnyNode[],
  text: string,
  labels: ReadonlySet<string>,
): number {
  let length = 0
  for (const block of labels.size > 0 ? blocks : []) {
    const used = new Set(labelsOf(block, text).filter((label) => labels.has(label)))
    length += used.size * (endOf(block) - startOf(block))
  }
  return length
}

/** Whether a block may use one of the changed labels, and was parsed before it changed. */
function isStale(block: AnyNode, text: string, changes: Changes): boolean {
  return labelsOf(block, text).some((label) => startOf(block) < (changes.get(label) ?? -1))
}

function labelsOf(block: AnyNode, text: string): readonly string[] {
  if (block.type === 'definition' || block.type === 'code' || block.type === 'hardmarkRecovered')
    return []
  const labels = labelCache.get(block) ?? labelsIn(text.slice(startOf(block), endOf(block)))
  labelCache.set(block, labels)
  return labels
}

/** Parses each stale block before the cut again, and no other. */
function reparseStale(state: ParseState, text: string, changes: Changes): Root {
  const root = state.tree
  const count = state.cut.path[0]!.settled
  const blocks = [...childrenOf(root)]
  const isBoundary = (index: number) =>
    blocks[index]!.type === 'hardmarkRecovered' || canCutBefore(root, index, text)

  for (let index = 0; index < count; index++) {
    if (!isStale(blocks[index]!, text, changes)) continue
    const cut = findRootCut(root, text, index)
    const first = cut.path[0]!.settled
    let next = index + 1
    while (next < blocks.length && !isBoundary(next)) next++

    const parse = parserAt(state, cut, false)
    const fresh = parse(cut.context + text.slice(cut.point.offset, endOfRange(blocks[next], text)))
    placeAt(cut, fresh)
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
