import type { Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import type { Parser } from '../../markdown/parser.js'
import { liveOffset } from '../live-offset.js'
import type { Reach } from '../read/reader.js'
import { markerLineStart } from '../tail/revise-lines.js'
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
  const mayEnd = tip.isMendedAlike && path.every(({ type }) => keepsItsEnd.has(type))

  return (text) => {
    const end = mayEnd ? endOfShown(text, from) : text.length
    const added = text.slice(from, end)
    const value = added.length <= start.room ? tip.valueWith(added) : undefined
    if (value === undefined || (end < text.length && !start.hasSameFaults(text))) return undefined

    const growth = { from, added, value }
    const live = end < text.length ? liveOffset(growBlocks(tip, growth), text) : end - 1
    return growTree ? { tree: growTree(growth), live } : { blocks: growBlocks(tip, growth), live }
  }
}

/** Nodes that end where their text does, whatever blank lines follow. */
const keepsItsEnd = new Set(['root', 'list', 'listItem', 'paragraph', 'heading', 'text'])

function findTip(path: Path, { text, cutAt, isInFence }: Start, parser: Parser): Tip | undefined {
  if (isInFence) return findFence(path, text, parser)
  return parser.hasUnknownSyntax ? undefined : findWords(path, text, cutAt, parser)
}

/** Where a text ends without its last line ends, and without a line of markers, which is held back. */
function endOfShown(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  if (end < 0) return text.length
  const rest = text.slice(end)
  return /^\n\n?$/.test(rest.slice(0, markerLineStart(rest))) ? end : text.length
}
