import type { Root } from 'mdast'
import type { Recovery } from '../../limits/limits.js'
import { advance, childrenOf, origin, withChildren, type AnyNode } from '../../markdown/nodes.js'
import type { Parse, Parser } from '../../markdown/parser.js'
import { knownLabels } from '../../markdown/micromark/known-labels.js'
import { readTail } from '../tail/read-tail.js'
import { findRootCut } from './block-cut.js'
import { breaksCut, isAfter, placeAt, rootCut, withShortContext, type Cut } from './cut.js'
import { createDefinitions, type Definitions } from '../definitions.js'
import { findCut } from './find-cut.js'
import { graft } from './graft.js'

/** A tree so far, and the place from which it goes on. */
export interface Reading {
  readonly parser: Parser
  readonly definitions: Definitions
  /** Whether the tree is that of a message that is still being written. */
  isStreaming: boolean
  /** All of the message so far, of which a read may take only a part. */
  message: string
  tree: Root
  cut: Cut
  /** The text that `tree` was read from. What follows it is held back. */
  shown: string
  /** Whether the text ends in a long URL that is held back, as a data image is. */
  hidesUrl: boolean
}

/** What follows a text that is read: more of the message, perhaps more tokens, or nothing. */
type End = 'window' | 'live' | 'final'

/**
 * micromark is quadratic in the lines that it holds at once, so a long text is read in windows. With
 * small ones, its tokens also die young, which is cheap for the garbage collector.
 */
const windowLines = 50

const longUrl = 200
/** Characters that can neither end a URL nor make markers of a line. */
const urlPart = /^[a-z\d/+=%.]*$/i

const frontMatterStart = /^(---|\+\+\+)/
const frontMatterEnd = /\n(---|\+\+\+) *\n/

export function createReading(parser: Parser): Reading {
  const tree: Root = { type: 'root', children: [], position: { start: origin, end: origin } }
  const [definitions, cut] = [createDefinitions(), rootCut(tree, 0)]
  return {
    parser,
    definitions,
    isStreaming: false,
    message: '',
    tree,
    cut,
    shown: '',
    hidesUrl: false,
  }
}

/** Reads from the cut to the end of `text`, window by window. If it is live, its end is mended. */
export function readOn(reading: Reading, text: string, isLive: boolean): void {
  let end = windowEnd(text, reading.cut.point.offset!)
  while (end < text.length) {
    const tried = reading.cut
    readAtOnce(reading, text.slice(0, end), 'window')
    const held = reading.cut
    moveCut(reading)
    // What has no cut, or none that held, is read again, so the window then doubles.
    const unsettled = held === tried ? reading.cut : held
    end = windowEnd(text, 2 * end - unsettled.point.offset!)
  }
  readAtOnce(reading, text, isLive ? 'live' : 'final')
}

/** Reads from the cut to the end of `text`, or from an earlier cut if that one does not hold. */
export function readAtOnce(reading: Reading, text: string, end: End): void {
  while (!tryFromCut(reading, text, end)) {
    const { tree, shown, parser, cut } = reading
    const wider = findCut(tree, shown, parser)
    if (isAfter(cut, wider)) reading.cut = wider
    else rewind(reading, cut.point.offset!)
  }
}

/** Moves the cut as far on as the text that has been read allows. */
export function moveCut(reading: Reading): void {
  const { tree, shown, parser, cut } = reading
  // A plugin may read front matter, which is a rule and what follows until its closing line arrives.
  if (parser.hasUnknownSyntax && frontMatterStart.test(shown) && !frontMatterEnd.test(shown)) return
  const next = findCut(tree, shown, parser, cut)
  if (isAfter(next, cut)) reading.cut = next
}

/** Moves the cut back before a top-level block, by the text before `offset` and at most to a block. */
export function rewind(reading: Reading, offset = Infinity, lastBlock?: number): void {
  reading.cut = findRootCut(reading.tree, reading.shown.slice(0, offset), lastBlock)
}

/** Whether `added` only goes on with a URL that is held back, and so changes nothing. */
export function staysHidden({ hidesUrl }: Reading, added: string): boolean {
  return hidesUrl && urlPart.test(added)
}

/** Adds a block of plain text, up to whose start the text has been read. */
export function addRecovered(reading: Reading, text: string, fault: Recovery): void {
  const { point } = reading.cut
  const value = text.slice(fault.start, fault.end)
  const start = advance(point, text.slice(point.offset, fault.start))
  const end = advance(start, value)
  const node: AnyNode = { type: 'hardmarkRecovered', value, fault, position: { start, end } }
  reading.tree = withChildren(reading.tree, [...childrenOf(reading.tree), node])
  reading.shown = text.slice(0, fault.end)
  reading.hidesUrl = false
  reading.cut = rootCut(reading.tree, reading.tree.children.length, end)
}

/** Takes a tree in which blocks before the cut have been read again, footnotes among them. */
export function replaceTree(reading: Reading, tree: Root): void {
  reading.tree = tree
  reading.definitions.truncate(0)
  reading.definitions.collect(tree, 0)
  reading.definitions.takeChanges()
}

function tryFromCut(reading: Reading, text: string, end: End): boolean {
  const { parser, definitions, tree } = reading
  const offset = reading.cut.point.offset!
  const rest = text.slice(offset)
  const cut = withShortContext(reading.cut, rest)
  reading.hidesUrl = false
  definitions.truncate(offset)

  if (breaksCut(cut, rest, parser)) return false

  const source = cut.context + rest
  const parse = parseFrom(reading, cut, end !== 'final')
  const tail =
    end === 'live'
      ? readTail(source, parse, parser.streaming)
      : { tree: parse(source), length: source.length, hidesEnd: false }
  placeAt(cut, tail.tree)
  const grafted = tail.length < cut.context.length ? undefined : graft(tree, cut, tail.tree)
  if (!grafted) return false

  definitions.collect(grafted, offset)
  reading.tree = grafted
  reading.shown = text.slice(0, offset + tail.length - cut.context.length)
  reading.hidesUrl = tail.hidesEnd && rest.length > longUrl && urlPart.test(rest.slice(-longUrl))
  return true
}

/** The parser for the text after a cut, which knows the definitions in the rest of the tree. */
export function parseFrom(reading: Reading, cut: Cut, mayGrow: boolean): Parse {
  const { parser, definitions, isStreaming, message } = reading
  const { links, notes } = definitions
  const shift = cut.point.offset! - cut.context.length
  const passage = {
    message,
    shift,
    owner: reading,
    tableWidth: cut.tableWidth,
    mayGrow,
    isStreaming,
  }
  return (source, options, rules = []) => {
    const labels = links.size + notes.size > 0 ? [knownLabels(links, notes)] : []
    return parser.parse(source, { ...passage, ...options }, [...rules, ...labels])
  }
}

/** The end of the first line with content after a window of lines. */
function windowEnd(text: string, from: number): number {
  let end = from
  for (let left = windowLines; left > 0 || text[end - 2] === '\n'; left--) {
    end = text.indexOf('\n', end) + 1
    if (end === 0) return text.length
  }
  return end
}
