import type { Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import { endOf } from '../../markdown/nodes.js'
import { liveOffset } from '../live-offset.js'
import type { IncrementalParser } from '../parse/incremental-parser.js'
import { grow, type Branch, type Path } from './tip.js'

/** Gives the safe tree of a longer text, or else its blocks, or nothing if it needs the parser. */
export type Follow = (
  text: string,
) => (({ tree: HastRoot } | { blocks: Root }) & { live: number }) | undefined

/**
 * Goes on from the last text that was parsed, by at most `room` characters. `getTree` gives the safe tree
 * of that text, if the stages are known to treat more text at its tip as they did the rest.
 */
export function followTip(
  incremental: IncrementalParser,
  room: number,
  getTree: () => HastRoot | undefined,
): Follow | undefined {
  const tip = incremental.findTip()
  if (!tip) return undefined
  const { path, take } = tip
  const { length } = incremental.state.shown
  /** The stages end the text of a code block with a line end. */
  const suffix = path.at(-1)!.type === 'code' ? '\n' : ''
  let safePath: Path | undefined

  return (text) => {
    const growth = text.length - length <= room ? take(text.slice(length)) : undefined
    if (!growth) return undefined
    const isAllShown = length + growth.added.length === text.length
    if (!isAllShown && !incremental.hasSameFaults(text)) return undefined

    const getBlocks = () => grow(path, length, growth) as Root
    const live = isAllShown ? text.length - 1 : liveOffset(getBlocks(), text)
    safePath ??= findInSafeTree(getTree(), path.at(-1)!, suffix, length)
    if (safePath.length === 0) return { blocks: getBlocks(), live }
    return {
      tree: grow(safePath, length, { ...growth, value: growth.value + suffix }) as HastRoot,
      live,
    }
  }
}

/** The path to what the stages made of a tip. It is empty unless the tip is there unchanged. */
function findInSafeTree(
  tree: Branch | undefined,
  tip: Branch,
  suffix: string,
  length: number,
): Path {
  const path: Branch[] = []
  // Padding may follow the last cell of a row, and a line end any block.
  const isOpen = (child: Branch) => child.type === 'element' && endOf(child) >= length
  for (let node = tree; node; node = node.children!.findLast(isOpen)) path.push(node)

  const text = path.at(-1)?.children!.at(-1)
  if (text?.value !== tip.value + suffix) return []
  return tip.type !== 'text' || endOf(text) === endOf(tip) ? [...path, text] : []
}
