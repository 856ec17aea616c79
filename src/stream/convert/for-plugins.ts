import type { Root } from 'mdast'
import { endOf, startOf } from '../../markdown/nodes.js'
import type { Output } from '../../markdown/stages/stages.js'
import { anchorBefore, sharedLength, sliceOf } from './pieces.js'
import { spliceAt } from './splice.js'

// What a caller's plugin makes of a node may depend on all that it is given. A frame depends on its text
// alone, so for a plugin the text decides where each piece starts, and not the frame before.

/** Characters at which a piece of a list or table is full, and any other. Each token runs the last piece again. */
const shortPiece = 300
const longPiece = 1000

export interface InPieces extends Output {
  source: Root
  /** Where each piece after the first starts, and how much of the text has decided that. */
  starts?: { at: number; until: number }[]
}

type RunStages = (piece: Root) => Output

/** Gives nothing if a plugin makes something of the pieces that cannot be joined. */
export function convertForPlugins(
  source: Root,
  run: RunStages,
  old?: InPieces,
): InPieces | undefined {
  const [block] = source.children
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
