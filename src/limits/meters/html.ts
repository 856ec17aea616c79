import { blockNames, formattingNames, voidNames } from '../../base/html-names.js'

// HTML. Every walk of a tree recurses, so `<div>` ten thousand times overflows the stack. Where HTML's
// rules are intricate, an element is taken to stay open.

export interface Html {
  /** The names of the open elements. The list is replaced, and never changed. */
  open: readonly string[]
  /** How many of them outlast this paragraph. */
  lasting: number
  /** Whether a tag has ended the paragraph's own element, which then closes none that follow. */
  isOutside: boolean
  /** Attributes so far in a tag that has not reached its `>`. */
  attributes: number
}

/** These end a paragraph too, and hold no elements. */
const otherEnders = new Set(['hr', 'p', 'xmp'])

/** These nest only with another element between them, which is counted. */
const flatNames = new Set(['option', 'p', 'tbody', 'td', 'th', 'tr'])
/** These close an open one of their own name. */
const selfReplacing = new Set(['a', 'li'])
/** In SVG and MathML, HTML's names nest like any others. */
const foreignName = /svg|math/

/** Stands in `open` for a tag that ends in `/>`. */
const selfClosed = ''
/** `/>` closes nothing in HTML. In SVG it does, and such tags come by the hundred. */
const selfClosedDepth = 0.2

/** Stands in `open` for each of several elements that one end tag has closed. */
const implied = '/'
/**
 * HTML ignores many end tags, as it does the last in `<svg><span></svg>`, and what they would have
 * closed then stays open. At this weight the default limit still keeps a tree within the stack.
 */
const impliedDepth = 0.1

/** At each tag, for each open element beyond `freeDepth`: HTML may open them all again. */
const stepsPerReopened = 500
const freeDepth = 12
/** For each pair of attributes in a tag: parse5 compares each with all before it. */
const stepsPerAttributePair = 0.25

export function createHtml(): Html {
  return { open: [], lasting: 0, isOutside: false, attributes: 0 }
}

export function endParagraph(html: Html): void {
  html.open = html.open.slice(0, html.lasting)
  html.isOutside = false
  html.attributes = 0
}

/** Gives the steps for a part of a tag, which may go on in the next line. */
export function countAttributes(html: Html, part: string): number {
  const attributes = part.replace(/"[^"]*"/g, '').split(/[\s/]/).length
  html.attributes += attributes
  const steps = attributes * html.attributes * stepsPerAttributePair
  if (part.includes('>')) html.attributes = 0
  return steps
}

export interface TagInLine {
  /** In lower case, after a slash if it closes. */
  start: string
  isSelfClosed: boolean
  /** Whether it is surely a tag, and not in code. If it may not be, it closes nothing. */
  isSure: boolean
  /** Whether it may stand in a block of HTML, which has no paragraph to end. */
  isInBlock: boolean
}

/** Gives the steps for a tag, and the depth after it. */
export function countTag(html: Html, { start, isSelfClosed, isSure, isInBlock }: TagInLine) {
  const name = start.replace('/', '')
  const lasts = isLasting(name)
  html.isOutside ||= blockNames.has(name) || otherEnders.has(name)
  if (start !== name) {
    if (isSure) close(html, name)
  } else if (nests(html, name)) {
    html.open = [...html.open, isSelfClosed && !lasts ? selfClosed : name]
  }

  const { open } = html
  html.lasting =
    isInBlock || lasts || html.isOutside ? open.length : Math.min(html.lasting, open.length)
  const depth = open.reduce((sum, one) => sum + depthOf(one), 0)
  return { steps: Math.max(0, depth - freeDepth) * stepsPerReopened, depth }
}

/** An end tag may be ignored if a lasting element is open inside its own. */
function close(html: Html, name: string): void {
  const index = html.open.findLastIndex((other) => other === name || isLasting(other))
  if (html.open[index] !== name) return
  const isInnermost = index === html.open.length - 1
  html.open = isInnermost ? html.open.slice(0, index) : [...html.open].fill(implied, index)
}

function isLasting(name: string): boolean {
  return blockNames.has(name) || formattingNames.has(name)
}

function depthOf(entry: string): number {
  if (entry === selfClosed) return selfClosedDepth
  return entry === implied ? impliedDepth : 1
}

function nests({ open }: Html, name: string): boolean {
  const isFlat =
    voidNames.has(name) || flatNames.has(name) || (selfReplacing.has(name) && open.at(-1) === name)
  return !isFlat || open.some((other) => foreignName.test(other))
}
