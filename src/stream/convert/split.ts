import type { Code, List, Table } from 'mdast'
import { commonPrefix, isExtensionOf } from '../../base/common-prefix.js'
import {
  childrenOf,
  endOf,
  isLoose,
  startOf,
  withChildren,
  type AnyNode,
} from '../../markdown/nodes.js'

/** Characters of markdown at which a piece is full. Each token runs the last piece again. */
const pieceLength = 300
/** Code is one node, and costs a plugin less. */
const codePieceLength = 1000

/** Parts a block by its rows, its items or the characters of its code. The text alone decides where. */
export interface Splitter {
  /** The name of the element that will hold them. */
  holder: string
  first: number
  length: number
  /** How many are as they were in the same block of an earlier frame. */
  sharedWith: (old: AnyNode) => number
  pieceFrom: (from: number) => { node: AnyNode; end: number; isFull: boolean }
}

export function splitterOf(block: AnyNode): Splitter | undefined {
  if (block.type === 'code') return splitCode(block)
  return block.type === 'list' || block.type === 'table' ? splitChildren(block) : undefined
}

function splitChildren(block: List | Table): Splitter {
  const children = childrenOf(block)
  const spread = isLoose(block)
  // Each piece of a table has its header.
  const header = block.type === 'table' ? children.slice(0, 1) : []

  return {
    holder: block.type === 'table' ? 'tbody' : block.ordered ? 'ol' : 'ul',
    first: header.length,
    length: children.length,
    sharedWith: (old) => (isLoose(old) === spread ? commonPrefix(children, childrenOf(old)) : 0),
    pieceFrom(from) {
      const fullAt = startOf(children[from]!) + pieceLength
      let last = from
      while (last < children.length - 1 && endOf(children[last]!) < fullAt) last++

      const position = { start: block.position!.start, end: children[last]!.position!.end }
      const start = block.type === 'list' && block.ordered ? (block.start ?? 1) + from : undefined
      const shell = block.type === 'list' ? { ...block, spread, start } : block
      const node = withChildren({ ...shell, position }, [
        ...header,
        ...children.slice(from, last + 1),
      ])
      return { node, end: last + 1, isFull: position.end.offset! >= fullAt }
    },
  }
}

function splitCode(code: Code): Splitter {
  const { value } = code
  const isSame = (old: Code) =>
    startOf(old) === startOf(code) && old.lang === code.lang && old.meta === code.meta

  return {
    holder: 'code',
    first: 0,
    length: value.length,
    sharedWith: (old) =>
      old.type === 'code' && isSame(old) && isExtensionOf(value, old.value) ? old.value.length : 0,
    pieceFrom(from) {
      // A blank first line would be dropped, so none starts a piece.
      const lineEnd = /\n(?=[^\n])/g
      lineEnd.lastIndex = from + codePieceLength
      const at = lineEnd.exec(value)?.index
      const node = { ...code, value: value.slice(from, at) }
      return { node, end: at === undefined ? value.length : at + 1, isFull: at !== undefined }
    },
  }
}
