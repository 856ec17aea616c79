import type { Blockquote, Html, Literal, Node, Nodes, Parent, Root, RootContent } from 'mdast'
import type { Recovery } from '../limits/limits.js'

/** Maths travels through the sanitizer as `code` with this class, and its source as its text. */
export const mathClass = 'language-math-source'

/** The blocks that hold inline content. */
export const textBlocks = new Set(['paragraph', 'heading', 'tableCell'])

/** What a syntax may say on its nodes, so that streaming need not know their types. */
export interface Traits {
  /** Later text may still change where it ends. */
  isOpen?: boolean
  /** It will turn out to be text unless its closer arrives. */
  isProvisional?: boolean
  /** The tag that it starts with. It is a block only if its line allows, and a cut in it starts with this. */
  markup?: string
  /** Whether a block has ended, where no blank line is needed for that, and whether it ends the one around it. */
  isComplete?: boolean
  endsParent?: boolean
}

/** An opening, closing or self-closing custom tag, or a literal tag with its content in `value`. */
export interface TagMarker extends Literal, Traits {
  type: 'hardmarkMarker'
  role: 'open' | 'close' | 'empty' | 'literal'
  name: string
  markup: string
}

/** A custom tag with its content, made from markers. */
export interface CustomTag extends Parent {
  type: 'hardmarkTag'
  name: string
  markup: string
  isBlock: boolean
  /** The content of a literal tag. It is no text node, which a plugin such as remark-breaks would split. */
  literal?: string
}

/** Inline content in which no URL may become a link yet. */
export interface Inert extends Parent {
  type: 'hardmarkInert'
  /** Whether its text is a tag that counts as open for as long as its paragraph is being written. */
  mayBeClosed?: boolean
}

/** A line break that was written as a single line end. */
export interface Break extends Node {
  type: 'hardmarkBreak'
}

/** A mark such as `[1, 3]`, which is its value. */
export interface CitationMark extends Literal {
  type: 'hardmarkCitation'
  numbers: number[]
}

/** A block of HTML that a repair has looked at. */
export interface HtmlBlock extends Html {
  /** Its value before some of its tags were escaped, which is only right once it is parsed. */
  written?: string
  /** Whether it is shown as a block of code. To the parser it stays HTML, which is never cut. */
  isCode?: boolean
}

export type AlertKind = 'note' | 'tip' | 'important' | 'warning' | 'caution'

/** A quote that starts with `[!NOTE]` or its like. The marker is no part of its content. */
export interface Alert extends Blockquote {
  alert?: AlertKind
}

/** A block that is shown as plain text. */
export interface Recovered extends Literal {
  type: 'hardmarkRecovered'
  fault: Recovery
}

/**
 * Any node of our trees. Ours are not registered with `mdast`, as that would add them to the types
 * of every application that installs this package.
 */
export type AnyNode = Nodes | TagMarker | CustomTag | Inert | Break | Recovered

export type Point = NonNullable<Node['position']>['start']

/** A node of markdown or of HTML. */
export interface Placed {
  position?: Node['position']
  children?: Placed[]
}

const markdownTypes = new Set(
  `root blockquote code definition footnoteDefinition heading html list listItem paragraph table
  tableRow tableCell thematicBreak break delete emphasis footnoteReference image imageReference
  inlineCode link linkReference strong text`.split(/\s+/),
)

/** Whether a node is of a type that only a caller's plugin makes, such as a directive. */
export function isOfPlugin({ type }: Node): boolean {
  return !markdownTypes.has(type) && !type.startsWith('hardmark')
}

export function childrenOf(node: AnyNode): readonly AnyNode[] {
  return 'children' in node ? node.children : []
}

export function withChildren<Kind extends AnyNode>(node: Kind, children: readonly AnyNode[]): Kind {
  return { ...node, children: children as RootContent[] }
}

export function rootOf(blocks: readonly AnyNode[]): Root {
  return { type: 'root', children: blocks as RootContent[] }
}

/** It is -1 for a node with no place. A caller's plugin may leave out any part of a position. */
export function startOf(node: Placed): number {
  return offsetOf(node.position?.start)
}

export function endOf(node: Placed): number {
  return offsetOf(node.position?.end)
}

function offsetOf(point: Point | undefined): number {
  return Number.isSafeInteger(point?.offset) ? point!.offset! : -1
}

/** The point that reading `text` from `point` leads to. */
export function advance(point: Point, text: string): Point {
  let { line } = point
  let lineStart = 1 - point.column
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
    line++
    lineStart = at + 1
  }
  return { line, column: text.length - lineStart + 1, offset: point.offset! + text.length }
}

/** Moves every position in a tree, in place, so that what stood at `from` stands at `to`. */
export function shift(node: Placed, from: Point, to: Point): void {
  const move = ({ line, column, offset }: Point): Point => ({
    line: line - from.line + to.line,
    column: line === from.line ? column - from.column + to.column : column,
    offset: offset === undefined ? offset : offset - from.offset! + to.offset!,
  })
  const visit = (current: typeof node) => {
    const { position } = current
    if (position?.start && position.end)
      current.position = { start: move(position.start), end: move(position.end) }
    if (current.children) for (const child of current.children) visit(child)
  }
  visit(node)
}

export const origin: Point = { line: 1, column: 1, offset: 0 }

export type AnyDefinition = Extract<Nodes, { type: 'definition' | 'footnoteDefinition' }>

export function isDefinition(node: AnyNode): node is AnyDefinition {
  return node.type === 'definition' || node.type === 'footnoteDefinition'
}

/** Whether the items of a list show their paragraphs. */
export function isLoose(list: AnyNode): boolean {
  return list.type === 'list' && Boolean(list.spread || list.children.some((item) => item.spread))
}

export function lineStartOf(node: AnyNode): Point {
  const { line, column, offset } = node.position!.start
  return { line, column: 1, offset: offset! - column + 1 }
}

export function traitsOf(node: AnyNode): Traits {
  return node as Traits
}
