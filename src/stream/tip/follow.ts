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
  tree: HastRoot | undefined
  hasSameFaults: (text: string) => boolean
}

/** The safe tree of a longer text, or else its blocks, and the offset that is live. */
export type Grown = ({ tree: HastRoot } | { blocks: Root }) & { live: number }

/** Gives nothing for a text that needs the parser. */
export type Follow = (text: string) => Grown | undefined

export function followTip(start: Start, parser: Parser): Follow | undefined {
  const from = start.text.length
  const path = lastPath(start.blocks)
  const tip = findTip(path, start, parser)
  if (!tip) return undefined
  const growTree = start.tree && followInTree(start.tree, tip, from)

  return (text) => {
    const taken = text.length - from <= start.room ? tip.take(text.slice(from)) : undefined
    if (!taken) return undefined
    const isAllShown = from + taken.added.length === text.length
    if (!isAllShown && !start.hasSameFaults(text)) return undefined

    const growth = { ...taken, from }
    const live = isAllShown ? text.length - 1 : liveOffset(growBlocks(tip, growth), text)
    return growTree ? { tree: growTree(growth), live } : { blocks: growBlocks(tip, growth), live }
  }
}

function findTip(path: Path, { text, cutAt, isInFence }: Start, parser: Parser): Tip | undefined {
  if (isInFence) return findFence(path, text, parser)
  return parser.hasUnknownSyntax ? undefined : findWords(path, text, cutAt, parser)
}
