import { advance, type Placed, type Point } from '../../markdown/nodes.js'

// Most tokens only add characters to the last piece of text in a message, its tip. The parser and the
// stages would not change those, so they are skipped, and the last tree is copied with a longer tip.

export interface Branch extends Placed {
  type: string
  value?: string
  children?: Branch[]
}

/** The nodes from a root down to one with a value. */
export type Path = readonly Branch[]

export interface Tip {
  path: Path
  take: Take
}

/** Gives nothing if `added`, after the text, might do more than lengthen the tip. */
export type Take = (added: string) => Growth | undefined

export interface Growth {
  /** The part of the added text that is shown. The rest is line ends, or is held back. */
  added: string
  /** The value of the tip with it. */
  value: string
}

/** Copies the nodes on `path` with a longer tip. `length` is that of the text that they came from. */
export function grow(path: Path, length: number, { added, value }: Growth): Branch {
  function endWith({ type, position, value: old }: Branch): Point {
    const { end } = position!
    // A text leaves out the spaces after it, so it moves on as far as its value has.
    if (type === 'text') return advance(end, value.slice(old!.length))
    // A table whose delimiter row has not arrived ends in a made-up one, on a later line.
    return end.offset! > length
      ? { ...end, offset: end.offset! + added.length }
      : advance(end, added)
  }

  let grown: Branch | undefined
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const node = path[depth]!
    const children = node.children?.slice()
    if (children) children[children.lastIndexOf(path[depth + 1]!)] = grown!
    grown = children ? { ...node, children } : { ...node, value }
    if (node.position) grown.position = { start: node.position.start, end: endWith(node) }
  }
  return grown!
}
