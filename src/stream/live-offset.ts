import type { Root } from 'mdast'
import { childrenOf, endOf, startOf, traitsOf, type AnyNode } from '../markdown/nodes.js'
import { fenceRuns, isFence, lastLeaf } from './parse/cut.js'

/** An offset that lies in every block that is still being written, and in no other. */
export function liveOffset(tree: Root, text: string): number {
  const { leaf, parents } = lastLeaf(tree, text)
  if (!leaf) return startOf(parents.at(-1)!)
  if (!(traitsOf(leaf).isComplete ?? hasEnded(leaf, parents, text)))
    return Math.max(startOf(leaf), Math.min(endOf(leaf), text.length) - 1)
  const last = leaf.type === 'paragraph' ? childrenOf(leaf).at(-1) : leaf
  // Just before a leaf is outside it, but inside any list or tag that holds it.
  return last && traitsOf(last).endsParent ? -1 : startOf(leaf) - 1
}

function hasEnded(leaf: AnyNode, parents: readonly AnyNode[], text: string): boolean {
  if (isFence(leaf, text)) {
    const { opener, last } = fenceRuns(leaf, parents, text)
    return last.startsWith(opener)
  }
  const lineEnds = leaf.type === 'heading' || leaf.type === 'thematicBreak' ? /\n/ : /\n[ \t>]*\n/
  return lineEnds.test(text.slice(endOf(leaf)))
}
