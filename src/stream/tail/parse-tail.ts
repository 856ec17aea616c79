import type { Root } from 'mdast'
import { fenceSign } from '../../lines/line.js'
import { mendInline } from '../../markdown/mend-inline.js'
import { findOpenEnds, type OpenEnds } from '../../markdown/micromark/open-ends.js'
import { childrenOf, endOf, startOf, type AnyNode } from '../../markdown/nodes.js'
import type { Parse } from '../../markdown/parser.js'
import type { Streaming } from '../../markdown/syntax/syntax.js'
import { lastLeaf } from '../parse/cut.js'
import { delimiterRowFor, holdFrom, markerLineStart } from './revise-lines.js'

/** A marker line, then a title, then its definition: holding one line back can expose another. */
const maxHolds = 3

/** A pipe that is not escaped, which has ended its cell. It is looked for in so much of the text. */
const endsInPipe = /(^|[^\\])(\\\\)*\|\s*$/
const pipeReach = 200

/** Inline nodes whose last child may be unfinished. */
const wrappers = new Set(['emphasis', 'strong', 'delete', 'hardmarkInert'])

export interface Tail {
  tree: Root
  /** How much of the text the tree stands for. */
  length: number
  /** Whether the text ends in a definition or a link's target, which is held back. */
  hidesEnd: boolean
}

/** Parses text that is still being written. */
export function parseTail(whole: string, parse: Parse, streaming: readonly Streaming[]): Tail {
  // A last line of markers is nearly always held back, so it is not parsed unless it may go on with code or HTML.
  const mayHoldCode = fenceSign.test(whole) || /^\n(?: {4}|<)/.test(whole)
  let source = whole.slice(0, mayHoldCode ? undefined : markerLineStart(whole, true))
  const read = (suffix = '') => {
    const found: OpenEnds = { openers: [] }
    const rules = [findOpenEnds(source, streaming, found)]
    return { found, suffix, tree: parse(source + suffix, { end: 'live' }, rules) }
  }

  let parsed = read()
  if (source !== whole && !isHeld(whole, source, parsed.tree)) {
    source = whole
    parsed = read()
  }
  for (let holds = 0; holds < maxHolds; holds++) {
    const from = holdFrom(source, parsed.tree, streaming)
    if (from === undefined) break
    source = source.slice(0, from)
    parsed = read()
  }

  const row = delimiterRowFor(source, parsed.tree, whole.slice(source.length))
  const asTable = row ? read(row) : undefined
  if (asTable && lastLeaf(asTable.tree, source).leaf?.type === 'table') parsed = asTable

  const { found, suffix } = parsed
  const { leaf, parents } = lastLeaf(parsed.tree, source)
  const live = leaf && liveText(leaf, source, found)
  if (live) {
    const children = mendInline(live, source, found)
    Object.assign(live, { children })
    if (children.length > 0) trimEnd(children.at(-1)!, source, streaming)
    // An item keeps its empty paragraph, which holds the checkbox of a task.
    else if (live.type === 'paragraph' && parents.length === 1) parsed.tree.children.pop()
  } else if (found.unfinished) {
    // What was open stood in a line that has ended, and can no longer be closed.
    parsed.tree = parse(source + suffix)
  } else if (leaf && !source.includes('\n', Math.max(endOf(leaf) - 1, startOf(leaf)))) {
    trimEnd(leaf, source, streaming)
  }
  const hidesEnd = source !== whole || (live !== undefined && found.unfinished?.shows === 'label')
  return { tree: parsed.tree, length: source.length, hidesEnd }
}

/** Whether the last line of `whole` is surely held back, by the tree of the lines before it. */
function isHeld(whole: string, before: string, tree: Root): boolean {
  const { leaf } = lastLeaf(tree, before)
  if (leaf && 'value' in leaf) return false
  const followsText = leaf?.type === 'paragraph' && endOf(leaf) === before.length - 1
  return markerLineStart(whole, followsText) !== undefined
}

/** The paragraph, heading or cell that the next character could still join. */
function liveText(leaf: AnyNode, source: string, { unfinished }: OpenEnds): AnyNode | undefined {
  if (leaf.type === 'paragraph') return /^\n?$/.test(source.slice(endOf(leaf))) ? leaf : undefined
  const line = leaf.type === 'table' ? leaf.children.at(-1)! : leaf
  if (source.includes('\n', startOf(line))) return undefined
  if (line.type === 'heading') return line
  const cell = line.type === 'tableRow' ? line.children.at(-1) : undefined
  const isPipeInSpan = unfinished?.source.trimEnd().endsWith('|')
  return endsInPipe.test(source.slice(-pipeReach)) && !isPipeInSpan ? undefined : cell
}

/** Holds back the unfinished end of a node that has text for its content. */
function trimEnd(node: AnyNode, source: string, streaming: readonly Streaming[]): void {
  const inner = wrappers.has(node.type) ? childrenOf(node).at(-1) : undefined
  if (inner) trimEnd(inner, source, streaming)
  else for (const syntax of streaming) syntax.trimEnd?.(node, source)
}
