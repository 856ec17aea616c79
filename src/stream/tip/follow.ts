import type { Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import type { Parser } from '../../markdown/parser.js'
import { liveOffset } from '../live-offset.js'
import type { Reach } from '../read/reader.js'
import { findFence } from './fence.js'
import { followInTree, growBlocks, lastPath, type Path, type Tip } from './tip.js'
import { findWords } from './words.js'

/** A frame of a live text, as the reader and the stages have made it. */
export interface Start extends Reach {
  text: string
  blocks: Root
  /** The safe tree, if the stages are known to treat more text at its tip as they did the rest. */
  getTree: () => HastRoot | undefined
  hasSameFaults: (text: string) => boolean
}

/** The safe tree of a longer text, or else its blocks, and the offset that is live. */
export type Grown = ({ tree: HastRoot } | { blocks: Root }) & { live: number }

/** Gives nothing for a text that needs the parser. */
export type Follow = (text: string) => Grown | undefined

/** Many a frame is followed by a token that needs the parser, so nothing is prepared before it is needed. */
export function followTip(start: Start, parser: Parser): Follow {
  const from = start.text.length
  const getTip = once(() => findTip(lastPath(start.blocks), start, parser))
  const getGrower = once(() => {
    const tree = start.getTree()
    return tree && followInTree(tree, getTip()!, from)
  })

  return (text) => {
    const tip = text.length - from <= start.room ? getTip() : undefined
    const taken = tip?.take(text.slice(from))
    if (!tip || !taken) return undefined
    const isAllShown = from + taken.added.length === text.length
    if (!isAllShown && !start.hasSameFaults(text)) return undefined

    const growth = { ...taken, from }
    const live = isAllShown ? text.length - 1 : liveOffset(growBlocks(tip, growth), text)
    const growTree = getGrower()
    return growTree ? { tree: growTree(growth), live } : { blocks: growBlocks(tip, growth), live }
  }
}

function findTip(path: Path, { text, cutAt, isInFence }: Start, parser: Parser): Tip | undefined {
  if (isInFence) return findFence(path, text, parser)
  return parser.hasUnknownSyntax ? undefined : findWords(path, text, cutAt, parser)
}

function once<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined
  return () => (result ??= { value: compute() }).value
}
