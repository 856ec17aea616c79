import type { Root } from 'mdast'
import { countCells, delimiterRow, marginOf, readLine, withoutMargin } from '../../lines/line.js'
import { afterNumber } from '../../lines/markers.js'
import { childrenOf, endOf, startOf, type AnyNode } from '../../markdown/nodes.js'
import type { Streaming } from '../../markdown/syntax/syntax.js'
import { fenceRuns, isFence, lastLeaf } from '../parse/cut.js'

/** Longer lines are not markers. */
const maxMarkerLine = 200

/** The markers of a block that a line may or may not become. */
const blockMarkers = new RegExp(
  String.raw`^(?:[-*_= \t]*|\+|#{1,6} *|\x60{1,2}|~{1,2}|\d{1,9}${afterNumber}?|\| *|\[[ xX]?\]? *)$`,
)

const codeIndent = /(?: {4}|\t {0,3})\S/

/** `"a`, `'a` or `(a`. */
const openTitle = String.raw`(?:"[^"]*|'[^']*|\([^)]*)`
/** `[a]:` with no destination yet, or with an open one or an open title. */
const openDefinition = new RegExp(String.raw`^\[[^\]\n]+\]:\s*(?:\S+\s+${openTitle}|<[^>\n]*)?$`)
const onlyOpenTitle = new RegExp(`^${openTitle}$`)

/** A line that starts with a pipe, right above another. It is looked for in so much of the text. */
const pipeLineAbove = /(^|\n)[ \t>]*\|[^\n]*\n$/
const pipeLineReach = 1000

/**
 * Where the last line starts if it has only markers, and so is held back unless it goes on with code
 * or HTML. `followsText` says that a paragraph ends right above it, which no indented code can follow.
 */
export function markerLineStart(source: string, followsText: boolean): number | undefined {
  const lineStart = source.lastIndexOf('\n') + 1
  const line = source.slice(lineStart)
  if (!line || line.length > maxMarkerLine || !hasOnlyMarkers(line)) return undefined
  return codeIndent.test(followsText ? line.trimStart() : line) ? undefined : lineStart
}

/** The length to which `source` should be cut back, if its last lines are not ready to be shown. */
export function holdFrom(
  source: string,
  tree: Root,
  streaming: readonly Streaming[],
): number | undefined {
  const { leaf, parents } = lastLeaf(tree, source)
  const lineStart = source.lastIndexOf('\n') + 1
  const line = source.slice(lineStart)

  if (leaf?.type === 'paragraph' && !/\n[\s>]*\n/.test(source.slice(endOf(leaf)))) {
    const text = source.slice(startOf(leaf))
    const before = childrenOf(parents.at(-1)!).at(-2)
    const mayBeTitle =
      before?.type === 'definition' && before.position!.end.line + 1 === leaf.position!.start.line
    if (openDefinition.test(text) || (mayBeTitle && onlyOpenTitle.test(text)))
      return source.lastIndexOf('\n', startOf(leaf)) + 1
  }
  if (!line) return undefined

  const mayBeDelimiterRow = delimiterRow.test(`\n${line}`)
  const isInLeaf = leaf !== undefined && endOf(leaf) > lineStart
  // Where a fence would end in such a line depends on how much of it the containers take.
  if (leaf?.type === 'code' && parents.length > 1 && /^ +$/.test(line)) return lineStart
  if (isInLeaf && leaf.type === 'definition') return lineStart
  if (line.length > maxMarkerLine && !mayBeDelimiterRow) return undefined
  if (isInLeaf && leaf.type === 'code') {
    const mayEnd = streaming.some(({ holdsLine }) => holdsLine?.(line, true))
    return mayEnd || mayCloseFence(leaf, parents, source) ? lineStart : undefined
  }
  if (isInLeaf && 'value' in leaf) return undefined
  const mayEndHeader = leaf?.type === 'paragraph' && mayBeDelimiterRow
  const mayBeMarker =
    hasOnlyMarkers(line) || streaming.some(({ holdsLine }) => holdsLine?.(line, false))
  return mayEndHeader || mayBeMarker ? lineStart : undefined
}

function hasOnlyMarkers(line: string): boolean {
  const { prefix, rest } = readLine(line)
  // These show at once: a footnote, an item with a tab after its marker, a number too long for an item.
  return blockMarkers.test(rest) && !/\[|[.)+]\t|\d{10}/.test(prefix)
}

function mayCloseFence(code: AnyNode, parents: readonly AnyNode[], source: string): boolean {
  if (!isFence(code, source) || !/[`~]$/.test(source)) return false
  const { opener, last } = fenceRuns(code, parents, source)
  return last !== '' && last.length < opener.length && opener.startsWith(last)
}

/**
 * The delimiter row that would make a table of the paragraph's last line, if that looks like a
 * header. `held` is what has arrived of the real one.
 */
export function delimiterRowFor(source: string, tree: Root, held: string): string | undefined {
  const { leaf } = lastLeaf(tree, source)
  if (leaf?.type !== 'paragraph' || !/^\n?$/.test(source.slice(endOf(leaf)))) return undefined
  const lineStart = source.lastIndexOf('\n', endOf(leaf) - 1) + 1
  const line = source.slice(lineStart, endOf(leaf))
  const text =
    lineStart > startOf(leaf) ? withoutMargin(line) : source.slice(startOf(leaf), endOf(leaf))
  const prefix = line.slice(0, line.length - text.length)
  const header = text.replace(/\\./g, 'x').trim()

  // Two such lines with no delimiter row between them are a drawing, and no table.
  const isDrawing = pipeLineAbove.test(source.slice(startOf(leaf), lineStart).slice(-pipeLineReach))
  const isHeader =
    header[0] === '|'
      ? !isDrawing
      : header.includes('|') && /[|:]|--/.test(held) && delimiterRow.test(`\n${held}`)
  if (!isHeader) return undefined
  return `${source.endsWith('\n') ? '' : '\n'}${marginOf(prefix)}${'|-'.repeat(countCells(header))}|`
}
