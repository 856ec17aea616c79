import type { Code, Root } from 'mdast'
import { isExtensionOf } from '../../base/common-prefix.js'
import { endOf, rootOf, startOf } from '../../markdown/nodes.js'
import type { Output } from '../../markdown/stages/stages.js'
import { anchorBefore, sharedLength, sliceOf } from './pieces.js'
import { appendCode, spliceAt } from './splice.js'

// What a caller's plugin makes of a node may depend on all that it is given. A frame depends on its text
// alone, so for a plugin the text decides where each piece starts, and not the frame before.

/** Characters at which a piece of a list or table is full, and any other. Each token runs the last piece again. */
const shortPiece = 300
const longPiece = 1000

export interface InPieces extends Output {
  source: Root
  /** Where each piece after the first starts, and how much of the text has decided that. */
  starts?: { at: number; until: number }[]
  /** Of a fence: how many characters are in full pieces, and the output of those. */
  head?: { length: number; output: Output } | undefined
}

type RunStages = (piece: Root) => Output

/** Gives nothing if a plugin makes something of the pieces that cannot be joined. */
export function convertForPlugins(
  source: Root,
  run: RunStages,
  old?: InPieces,
): InPieces | undefined {
  const [block, second] = source.children
  if (block!.type === 'code' && !second) return convertFence(block, run, old)

  const shared = old ? sharedLength(source, old.source) : 0
  const starts = old?.starts?.filter(({ until }) => until < shared) ?? []
  const length = /^(list|table)$/.test(block!.type) ? shortPiece : longPiece
  const end = endOf(source.children.at(-1)!)
  let output: Output | undefined = old
  for (;;) {
    const from = starts.at(-1)?.at
    let reach = (from ?? startOf(block!)) + length
    while (reach < end && startOf(anchorBefore(source, reach) ?? source) <= (from ?? 0))
      reach += length
    // A piece ends with the anchor of the next, so that the two can be joined there.
    const next = reach < end ? anchorBefore(source, reach)! : undefined
    const to = next && endOf(next) < end ? endOf(next) : Infinity
    const fresh = run(sliceOf(source, from ?? 0, to))
    output = from === undefined ? fresh : spliceAt(output!, fresh, from)
    if (!output || to === Infinity) return output && { ...output, source, starts }
    starts.push({ at: startOf(next!), until: Math.max(reach, to) })
  }
}

/** A fence is one node, whose value is parted at line ends. */
function convertFence(code: Code, run: RunStages, old?: InPieces): InPieces | undefined {
  const was = old?.source.children[0] as Code | undefined
  const isSame = old?.head && was?.lang === code.lang && was!.meta === code.meta
  let head = isSame && isExtensionOf(code.value, was!.value) ? old.head : undefined
  for (;;) {
    const from = head?.length ?? 0
    // A blank first line would be dropped, so none starts a piece.
    const lineEnd = /\n(?=[^\n])/g
    lineEnd.lastIndex = from + longPiece
    const to = lineEnd.exec(code.value)?.index
    const fresh = run(rootOf([{ ...code, value: code.value.slice(from, to) }]))
    const output = head ? appendCode(head.output, fresh) : fresh
    if (!output || to === undefined) return output && { ...output, source: rootOf([code]), head }
    head = { length: to + 1, output }
  }
}
