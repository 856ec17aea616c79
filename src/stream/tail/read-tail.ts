import type { Root } from 'mdast'
import { childrenOf, endOf, startOf, type AnyNode } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import { lastLeaf } from '../read/cut.js'
import { tailSyntax, type Findings } from './inline-syntax.js'
import { mendInline } from './mend-inline.js'
import { delimiterRowFor, holdFrom, markerLineStart } from './revise-lines.js'

/** A marker line, then a title, then its definition: holding one line back can expose another. */
const maxHolds = 3

/** A pipe that is not escaped, which has ended its cell. It is looked for in so much of the text. */
const endsInPipe = /(^|[^\\])(\\\\)*\|\s*$/
const pipeReach = 200

/** A sign of a fence, of indented code after a cut, or of HTML. It only saves a parse. */
const mayHoldCode = /```|~~~|^\n(?: {4}|<)/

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
export function readTail(whole: string, { parse, syntaxes, wordEnd }: Parser): Tail {
  let source = whole
  const read = (suffix = '') => {
    const findings: Findings = { openers: [] }
    const extras = [tailSyntax(source, syntaxes, findings)]
    return { findings, tree: parse(source + suffix, { extras, isLive: true }) }
  }

  // Such a line is nearly always held back, so it is not parsed unless it may go on with code or HTML.
  source = whole.slice(0, mayHoldCode.test(whole) ? undefined : markerLineStart(whole, true))
  let reading = read()
  if (source !== whole && !isHeld(whole, source, reading.tree)) {
    source = whole
    reading = read()
  }
  for (let holds = 0; holds < maxHolds; holds++) {
    const from = holdFrom(source, reading.tree, syntaxes)
    if (from === undefined) break
    source = source.slice(0, from)
    reading = read()
  }

  let suffix = delimiterRowFor(source, reading.tree, whole.slice(source.length)) ?? ''
  const asTable = suffix ? read(suffix) : undefined
  if (asTable && lastLeaf(asTable.tree).leaf?.type === 'table') reading = asTable
  else suffix = ''

  const { leaf, parents } = lastLeaf(reading.tree)
  const live = leaf && liveText(leaf, source, reading.findings)
  if (live) {
    Object.assign(live, { children: mendInline(live, source, reading.findings, wordEnd) })
    if (live === leaf && childrenOf(leaf).length === 0) dropEmpty(leaf, parents.at(-1)!)
  } else if (reading.findings.end) {
    // What was open stood in a line that has ended, and can no longer be closed.
    reading.tree = parse(source + suffix)
  } else if (leaf && !source.includes('\n', Math.max(endOf(leaf) - 1, startOf(leaf)))) {
    holdBack(leaf, source, syntaxes)
  }
  const last = live && childrenOf(live).at(-1)
  if (last) holdBack(last, source, syntaxes)
  const hidesEnd =
    source === whole ? live !== undefined && reading.findings.end?.shows === 'label' : true
  return { tree: reading.tree, length: source.length, hidesEnd }
}

/** Whether the last line of `whole` is surely held back, by the tree of the lines before it. */
function isHeld(whole: string, before: string, tree: Root): boolean {
  const { leaf } = lastLeaf(tree)
  if (leaf && 'value' in leaf) return false
  const followsText = leaf?.type === 'paragraph' && endOf(leaf) === before.length - 1
  return markerLineStart(whole, followsText) !== undefined
}

/** The paragraph, heading or cell that the next character could still join. */
function liveText(leaf: AnyNode, source: string, { end }: Findings): AnyNode | undefined {
  if (leaf.type === 'paragraph') return /^\n?$/.test(source.slice(endOf(leaf))) ? leaf : undefined
  const line = leaf.type === 'table' ? leaf.children.at(-1)! : leaf
  if (source.includes('\n', startOf(line))) return undefined
  if (line.type === 'heading') return line
  const cell = line.type === 'tableRow' ? line.children.at(-1) : undefined
  const isPipeInSpan = end !== undefined && end.source.trimEnd().endsWith('|')
  return endsInPipe.test(source.slice(-pipeReach)) && !isPipeInSpan ? undefined : cell
}

/** An item keeps its paragraph, which holds the checkbox of a task. */
function dropEmpty(leaf: AnyNode, parent: AnyNode): void {
  if (leaf.type === 'paragraph' && parent.type === 'root') parent.children.pop()
}

/** Holds back the unfinished end of a node that has text for its content. */
function holdBack(node: AnyNode, source: string, syntaxes: readonly Syntax[]): void {
  const inner = wrappers.has(node.type) ? childrenOf(node).at(-1) : undefined
  if (inner) holdBack(inner, source, syntaxes)
  else for (const syntax of syntaxes) syntax.holdBack?.(node, source)
}
