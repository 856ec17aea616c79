import { roundBullets } from '../lines/markers.js'
import { childrenOf, endOf, startOf, traitsOf, type AnyNode } from '../markdown/nodes.js'
import type { Parser } from '../markdown/parser.js'
import type { FindGroup } from './convert/groups.js'
import { canCutBefore, findRootCut } from './parse/block-cut.js'
import { breaksCut, rootCut, type Cut } from './parse/cut.js'
import { findCut } from './parse/find-cut.js'
import type { IncrementalParser } from './parse/incremental-parser.js'

// Costs are in characters of ordinary text.

/** A token that would redo more characters than this has to wait for the next step. */
const maxRedone = 8192
/** A step is at least the cost of an update divided by this, which keeps a stream's total linear. */
const updatesPerLength = 64

/**
 * Many blocks just under that length would still add up. So a message also takes steps when its updates
 * have cost more than this, which is two such blocks, and `updatesPerLength` for each character.
 */
const budget = 4_500_000
/** The characters in a token that this allows for. */
const tokenLength = 16

/** Text that is dense with these costs more than its length says. */
const marks = new RegExp(`[\\n!-/:-@[-\`{-~${roundBullets}]`, 'g')
const costOfMark = 6
/** In the parser steps of `limits`. */
const stepsPerCharacter = 50
/** micromark is quadratic in the lines that it holds at once. So many pairs cost as much as a character. */
const linePairsPerCharacter = 16
/** While the tip grows, its line is parsed only for about one token in so many. */
const tokensPerParse = 32
/** Each of these may change a definition or the list of footnotes, and so any earlier block. */
const labels = /\[\^|\]:/g

interface Size {
  length: number
  cost: number
}

/** Makes the function for `createPacer`, which measures what a token after a text would redo. */
export function createStepLength(incremental: IncrementalParser, findGroup: FindGroup) {
  const sizes = new WeakMap<AnyNode, Size>()

  return (text: string): number => {
    const root = incremental.parse(text, true)
    const blocks = childrenOf(root)
    const { definitions, hiddenFrom = text.length } = incremental.state

    // Blocks are redone together if HTML holds them, or if the parser cannot start between them.
    let live = { length: 0, cost: 0 }
    let spent = 0
    for (let start = 0; start < blocks.length;) {
      const { end } = findGroup(blocks, start)
      if (canCutBefore(root, start, text)) {
        spent += costOfStreaming(live)
        live = { length: 0, cost: 0 }
      }
      for (const block of blocks.slice(start, end)) {
        const size = sizes.get(block) ?? sizeOf(block, text.slice(0, hiddenFrom))
        if (endOf(block) < hiddenFrom) sizes.set(block, size)
        live = { length: live.length + size.length, cost: live.cost + size.cost }
      }
      start = end
    }
    spent += costOfStreaming(live)

    const parsing = costOfParsing(text.slice(0, hiddenFrom))
    const cost = Math.max(live.cost, parsing)
    const allowed = budget + text.length * updatesPerLength
    const hasDefinitions = definitions.links.size + definitions.notes.size > 0
    if (hasDefinitions && (text.match(labels)?.length ?? 0) * costOf(text) > allowed) {
      return Math.max(cost, costOf(text)) / updatesPerLength
    }
    const isLong = Math.max(live.length, parsing) > maxRedone
    return isLong || spent > allowed ? Math.max(1, cost / updatesPerLength) : 0
  }

  /** The cost of parsing the text after the last cut, including slow syntax that the scan has found. */
  function costOfParsing(text: string): number {
    const { tree, shown, parser } = incremental.state
    const last = childrenOf(tree).at(-1)
    if (last?.type === 'hardmarkRecovered' && last.fault.reason !== 'error') return 0
    const { isInFence, blockWork } = incremental.scanResult()
    const cut = findCut(tree, shown, parser, rootCut(tree, 0))
    const block = text.slice(findRootCut(tree, shown).point.offset)
    const uncut = breaksOften(cut, block, parser) ? block : text.slice(cut.point.offset)
    const growsAtTip = isInFence && incremental.findTip()?.take(uncut) !== undefined
    const length = growsAtTip ? uncut.length / tokensPerParse : uncut.length
    return length + costOfLines(uncut) + Math.max(0, blockWork) / stepsPerCharacter
  }
}

/** Each token of a line that breaks the cut has the whole block parsed again. A few of those do no harm. */
function breaksOften(cut: Cut, block: string, parser: Parser): boolean {
  if (!breaksCut(cut, block, parser)) return false
  const lines = block.split('\n').filter((line) => breaksCut(cut, line, parser))
  const tokens = lines.join('\n').length / tokenLength
  return tokens * (block.length + costOfLines(block)) > block.length * updatesPerLength
}

function costOfLines(text: string): number {
  return text.split('\n').length ** 2 / linePairsPerCharacter
}

/** Estimates what a block cost while it was updated for each token, which is up to `maxRedone`. */
function costOfStreaming({ length, cost }: Size): number {
  const eager = Math.min(length, maxRedone)
  return length === 0 ? 0 : ((eager / tokenLength) * cost * (eager / length)) / 2
}

/** Code and plain text cost the stages the same at any length, so they are left out. */
function sizeOf(block: AnyNode, text: string): Size {
  let counted = ''
  let from = startOf(block)
  function visit(node: AnyNode): void {
    const { markup = '' } = traitsOf(node)
    const isVerbatim = /^(code|hardmarkRecovered)$/.test(node.type) || markup
    if (!isVerbatim || !('value' in node)) return childrenOf(node).forEach(visit)
    // It counts as one mark, and the tag that it starts with.
    counted += `${text.slice(from, startOf(node))}${markup}\n`
    from = endOf(node)
  }
  visit(block)
  counted += `${text.slice(from, endOf(block))}\n`
  return { length: counted.length, cost: costOf(counted) }
}

function costOf(text: string): number {
  return Math.max(text.length, (text.match(marks)?.length ?? 0) * costOfMark)
}
