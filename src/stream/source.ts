import { isExtensionOf } from '../base/common-prefix.js'
import { firstAfter } from '../base/sorted.js'
import { endOf, startOf, type Placed, type Point } from '../markdown/nodes.js'
import { bomLength, toWellFormed, withLineFeeds } from '../markdown/normalize.js'

// The engine reads a text whose line ends are all line feeds. A caller counts in the text as written.

export interface Source {
  text: string
  /** The same with its own line ends. Neither has a BOM, which micromark does not count. */
  written: string
  /** Turns an offset in `text` into one in `written`. */
  toWritten: (offset: number) => number
  /** Copies a tree with its positions in `written`. A node that was seen gives the same copy. */
  relocate: <Node extends Placed>(node: Node) => Node
}

/** The first half of a surrogate pair, whose second is in the next token. */
const halfCharacter = /[\uD800-\uDBFF]/
/** After one of these, more text may change what it stands for. */
const openPair = /[\r\uD800-\uDBFF]/

export function withoutHalfCharacter(text: string): string {
  return halfCharacter.test(text.slice(-1)) ? text.slice(0, -1) : text
}

/** Makes a function that normalizes a message. While that only grows, it reads only what is new. */
export function createSourceReader(): (given: string, isStreaming: boolean) => Source {
  let last = { given: '', text: '', written: '' }
  /** Where `text` has a line feed for a CRLF. */
  let crlfs: number[] = []
  let copies = new WeakMap<Placed, Placed>()

  return (all, isStreaming) => {
    const given = (isStreaming ? withoutHalfCharacter(all) : all).slice(bomLength(all))
    const isLonger = isExtensionOf(given, last.given)
    if (!isLonger) copies = new WeakMap()
    if (!isLonger || openPair.test(last.given.slice(-1))) {
      last = { given: '', text: '', written: '' }
      crlfs = []
    }
    const added = toWellFormed(given.slice(last.given.length))
    for (const { index } of added.matchAll(/\r\n/g)) {
      crlfs.push(last.given.length + index - crlfs.length)
    }
    // To join strings costs a copy, which most messages can do without.
    const isWellFormed = last.written === last.given && given.endsWith(added)
    const written = isWellFormed ? given : last.written + added
    const hasOnlyLineFeeds = last.text === last.written && !added.includes('\r')
    const text = hasOnlyLineFeeds ? written : last.text + withLineFeeds(added)
    last = { given, text, written }
    return { text, written, toWritten, relocate }
  }

  function toWritten(offset: number): number {
    return offset + firstAfter(crlfs, offset - 1)
  }

  function relocate<Node extends Placed>(node: Node): Node {
    if (crlfs.length === 0) return node
    // A CR at the very end may yet become a CRLF.
    if (endOf(node) >= last.text.length) return copyOf(node) as Node
    if (!copies.has(node)) copies.set(node, copyOf(node))
    return copies.get(node) as Node
  }

  function copyOf(node: Placed & { type?: string; value?: string }): Placed {
    const { children, position, type, value } = node
    const copy = { ...node }
    const move = (point: Point): Point => ({ ...point, offset: toWritten(point.offset!) })
    if (children) copy.children = children.map(relocate)
    if (startOf(node) < 0 || endOf(node) < 0) return copy
    copy.position = { start: move(position!.start), end: move(position!.end) }
    // The HTML parser counts the positions inside this from its value.
    const hasCrlf = endOf(copy) - startOf(copy) > endOf(node) - startOf(node)
    if (type === 'html' && hasCrlf) copy.value = value!.replaceAll('\n', '\r\n')
    return copy
  }
}
