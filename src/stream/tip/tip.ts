import type { Root as HastRoot } from 'hast'
import type { Root } from 'mdast'
import { advance, endOf, type Placed, type Point } from '../../markdown/nodes.js'

// Most tokens only add characters to the last piece of text in a message, its tip. No parser and no
// stage has anything to say about those, so the last trees are copied along the path to the tip.

export interface Branch extends Placed {
  type: string
  value?: string
  children?: Branch[]
}

/** The nodes from a root down to one with a value. */
export type Path = readonly Branch[]

/** The tip of a markdown tree. */
export interface Tip {
  path: Path
  /** Gives nothing if `added`, after the text, might do more than lengthen the tip. */
  take: (added: string) => Taken | undefined
}

export interface Taken {
  /** The part of the added text that is shown. The rest is line ends, or is held back. */
  added: string
  /** The value of the tip with it. */
  value: string
}

export interface Growth extends Taken {
  /** The length of the text of which the trees were made. */
  from: number
}

/** The last child of a tree, the last child of that, and so on. */
export function lastPath(root: Root): Branch[] {
  const path: Branch[] = []
  for (let node: Branch | undefined = root; node; node = node.children?.at(-1)) path.push(node)
  return path
}

export function growBlocks({ path }: Tip, growth: Growth): Root {
  return grow(path, growth) as Root
}

/** Makes a function that grows the safe tree which was made of a tip, if the tip is there unchanged. */
export function followInTree(
  tree: HastRoot,
  tip: Tip,
  length: number,
): ((growth: Growth) => HastRoot) | undefined {
  const path: Branch[] = [tree]
  // Padding may follow the last cell of a row, and a line end any block.
  const lastOpen = ({ children }: Branch) =>
    children!.findLast((child) => child.type === 'element' && endOf(child) >= length)
  for (let node = lastOpen(tree); node; node = lastOpen(node)) path.push(node)

  const source = tip.path.at(-1)!
  const text = path.at(-1)!.children!.at(-1)
  const suffix = source.type === 'code' ? '\n' : ''
  const isInPlace = source.type !== 'text' || (text && endOf(text) === endOf(source))
  if (!isInPlace || text?.value !== source.value + suffix) return undefined
  path.push(text)
  return (growth) => grow(path, { ...growth, value: growth.value + suffix }) as HastRoot
}

function grow(path: Path, growth: Growth): Branch {
  const tip = path.at(-1)!
  const { position } = tip
  let grown: Branch = { ...tip, value: growth.value }
  if (position) grown.position = { start: position.start, end: endOfTip(tip, growth) }

  for (let depth = path.length - 2; depth >= 0; depth--) {
    const node = path[depth]!
    const children = node.children!.slice()
    children[children.lastIndexOf(path[depth + 1]!)] = grown
    grown = { ...node, children }
    if (node.position) grown.position = { start: node.position.start, end: endWith(node, growth) }
  }
  return grown
}

function endWith(node: Branch, { from, added }: Growth): Point {
  const { end } = node.position!
  // A table whose delimiter row has not arrived ends in a made-up one, on a later line.
  const isBeyond = end.offset! > from
  return isBeyond ? { ...end, offset: end.offset! + added.length } : advance(end, added)
}

/** A text leaves out the spaces after it, so it moves on as far as its value has. */
function endOfTip(tip: Branch, growth: Growth): Point {
  const { end } = tip.position!
  return tip.type === 'text'
    ? advance(end, growth.value.slice(tip.value!.length))
    : endWith(tip, growth)
}
