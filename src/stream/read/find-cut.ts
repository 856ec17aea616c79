import type { Code, Table } from 'mdast'
import {
  advance,
  childrenOf,
  endOf,
  lineStartOf,
  origin,
  startOf,
  type AnyNode,
  type TagMarker,
} from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { maxCloserLength } from '../../markdown/syntax/verbatim.js'
import { canCutBefore, findRootCut } from './block-cut.js'
import { indentedContext, isFence, type Cut, type Level } from './cut.js'
import { findWordCut } from './word-cut.js'

/** The containers that a cut lies in, and the text that opens them again. */
interface Nest {
  path: Level[]
  /** Whole lines for the outer containers. */
  lines: string
  /** The markers of the innermost, and the line they were found on. */
  prefix: string
  line: number
}

/** The nodes that a context can open again. */
const containers = new Set(['root', 'list', 'listItem', 'blockquote'])

/** `1. ` or `- `, with all the space that sets the indent of its content. */
const itemMarker = /(\d+[.)]|[-+*])( {1,4}|\t)(?=\S)/y

/**
 * Finds the last cut in a tree that was read from `text`. Without `previous` it does not look inside
 * a paragraph, a table or a fence.
 */
export function findCut(root: AnyNode, text: string, parser: Parser, previous?: Cut): Cut {
  const nests: Nest[] = []
  let nest: Nest | undefined = { path: [], lines: '', prefix: '', line: 0 }
  let node: AnyNode | undefined = root
  while (node && nest && containers.has(node.type)) {
    nest = enter(nest, node, text)
    if (nest) nests.push(nest)
    node = childrenOf(node).at(-1)
  }

  // Blank lines at the end may or may not turn out to make a list loose.
  const last = nest && node
  if (
    nests.length > 1 &&
    !/^ *\n?$/.test(text.slice(endOf(last ?? nests.at(-1)!.path.at(-1)!.node)))
  ) {
    return findRootCut(root, text)
  }

  const inner = previous && last && cutInLeaf(last, nest!, text, parser, previous)
  if (inner) return inner

  for (const outer of nests.slice(1).reverse()) {
    const { node: parent, settled } = outer.path.at(-1)!
    if (settled < 1 || !canCutBefore(parent, settled, text)) continue
    const child = childrenOf(parent)[settled]!
    // An item needs one before it, so that its list is open.
    const opened = child.type === 'listItem' ? enter(outer, child, text) : outer
    if (opened)
      return { point: lineStartOf(child), context: openingLines(opened), path: outer.path }
  }
  return findRootCut(root, text)
}

function enter(outer: Nest, node: AnyNode, text: string): Nest | undefined {
  const path = [...outer.path, { node, settled: childrenOf(node).length - 1 }]
  if (node.type === 'root' || node.type === 'list') return { ...outer, path }

  itemMarker.lastIndex = startOf(node)
  const marker = node.type === 'blockquote' ? '> ' : itemMarker.exec(text)?.[0]
  if (!marker) return undefined
  const { line, offset } = lineStartOf(node)
  const lines = line === outer.line ? outer.lines : openingLines(outer)
  return { path, lines, prefix: text.slice(offset, startOf(node)) + marker, line }
}

/** An empty heading fills each container: it is the one block that leaves nothing open. */
function openingLines({ lines, prefix }: Nest): string {
  return prefix ? `${lines}${prefix}#\n` : lines
}

function cutInLeaf(
  leaf: AnyNode,
  nest: Nest,
  text: string,
  parser: Parser,
  previous: Cut,
): Cut | undefined {
  if (leaf.type === 'table') return cutInTable(leaf, nest, text)
  if (leaf.type === 'code') return cutInCode(leaf, nest, text, parser, previous)
  if (leaf.type === 'hardmarkMarker') return cutInLiteral(leaf, nest, text, previous)
  if (leaf.type !== 'paragraph' || parser.hasUnknownSyntax) return undefined

  const { node: parent, settled } = nest.path.at(-1)!
  const before = childrenOf(parent)[settled - 1]
  const gap = before ? leaf.position!.start.line - before.position!.end.line : Infinity
  if (gap < (before?.type === 'definition' ? 2 : 1)) return undefined

  const found = findWordCut(leaf, text, previous, parser)
  if (!found) return undefined
  const context = `${nest.lines}${nest.prefix}x${found.words.value.at(-1)}`
  return {
    point: found.point,
    context,
    path: [...nest.path, { node: leaf, settled: found.settled }],
    words: found.words,
  }
}

/** After any whole row, the parser is where it was after the delimiter row. */
function cutInTable(table: Table, nest: Nest, text: string): Cut | undefined {
  const rows = table.children
  const isWhole = text[endOf(table)] === '\n'
  if (!isWhole && rows.length < 2) return undefined
  const point = isWhole ? advance(table.position!.end, '\n') : lineStartOf(rows.at(-1)!)
  const settled = isWhole ? rows.length : rows.length - 1
  const end = isWhole ? table.position!.end : rows[settled - 1]!.position!.end
  // The end of the delimiter row is not in the tree.
  if (!isWhole && settled < 2) return undefined

  const indent = nest.prefix.replace(/[^\s>]/g, ' ')
  const path = [...nest.path, { node: table, settled }].map((level) => ({
    ...level,
    node: { ...level.node, position: { start: level.node.position!.start, end } } as AnyNode,
  }))
  const context = `${nest.lines}${nest.prefix}||\n${indent}|-\n`
  return { point, context, path, tableWidth: rows[0]!.children.length }
}

/** Cuts before the last line that has content, provided that it cannot be the closing fence. */
function cutInCode(
  code: Code,
  nest: Nest,
  text: string,
  { syntaxes }: Parser,
  previous: Cut,
): Cut | undefined {
  const source = text.slice(0, endOf(code)).trimEnd()
  const offset = source.lastIndexOf('\n') + 1
  if (offset <= startOf(code) || !/[^\s>`~]/.test(source.slice(offset))) return undefined
  const isFenced = isFence(code, text)
  const mayCut = isFenced
    ? syntaxes.every(
        ({ mayCutFence }) => mayCutFence?.(code, text, offset, previous.point.offset!) ?? true,
      )
    : nest.path.length === 1
  if (!mayCut) return undefined

  const linesAfter = advance(origin, text.slice(offset, endOf(code))).line - origin.line
  return {
    point: { line: code.position!.end.line - linesAfter, column: 1, offset },
    context: isFenced ? fenceContext(code, nest, text) : indentedContext,
    path: [...nest.path, { node: code, settled: 0 }],
    value: code.value.slice(0, code.value.trimEnd().lastIndexOf('\n') + 1),
  }
}

function fenceContext(code: Code, nest: Nest, text: string): string {
  const opener = lineStartOf(code)
  const lines = opener.line === nest.line ? nest.lines : openingLines(nest)
  return lines + text.slice(opener.offset, text.indexOf('\n', startOf(code)) + 1)
}

function cutInLiteral(marker: TagMarker, nest: Nest, text: string, previous: Cut): Cut | undefined {
  const start = startOf(marker) + marker.markup.length
  const offset = text.length - maxCloserLength
  if (!marker.isOpen || nest.path.length > 1 || offset <= start) return undefined
  // Until the line ends, a closing tag would make it a paragraph.
  if (!text.slice(start, offset).includes('\n')) return undefined
  const from =
    previous.point.offset! > start && previous.point.offset! <= offset
      ? previous.point
      : marker.position!.start
  return {
    point: advance(from, text.slice(from.offset, offset)),
    context: `${marker.markup}\n`,
    path: [...nest.path, { node: marker, settled: 0 }],
    value: marker.value.slice(0, offset - start),
  }
}
