import { startsHeadingOrFence, type Line } from '../../lines/line.js'
import { bullet } from '../../lines/markers.js'

// Quotes, lists and footnotes. micromark continues every open one on every line, as in `- - - a` and
// a thousand blank lines, and moves all its events whenever one ends, as in `> a\n\n` many times over.

export interface Containers {
  /** The markers and indent of those that are open. */
  prefix: string
  /** Whether the next line can go on with the last one's text. */
  isTextOpen: boolean
  /** The column of the item marker that this text started with, or -1. */
  itemAt: number
  /** Lines that the parser holds at once. */
  lines: number
}

/** To continue one column of a container on one line, or to pair two markers within a line. */
const stepsPerColumn = 45
/** To move the events of one earlier line. */
const stepsPerMovedLine = 15

/** `- a` and `1. a`. Other items, such as `2. a`, may not interrupt a paragraph. */
const interruptingItem = new RegExp(String.raw`^ {0,3}(${bullet}|1\.) +\S`)
/** `===`, which makes a heading of the text above it. That moves events too. */
const underline = /^(=+|-+)\s*$/
/** One level: a marker with its space, or two columns of indent. A tab is two levels. */
const level = /[^\s>]+ ?|> ?| {2}/g

export function createContainers(): Containers {
  return { prefix: '', isTextOpen: false, itemAt: -1, lines: 0 }
}

/** Whether a line surely ends the paragraph before it. */
export function startsAnew(containers: Containers, { text, itemAt }: Line): boolean {
  const isBesideItem = itemAt >= 0 && itemAt <= containers.itemAt
  return !containers.isTextOpen || isBesideItem || isOwnBlock(text) || interruptingItem.test(text)
}

/** `# a` and the first line of a fence neither continue text nor are continued. */
function isOwnBlock(line: string): boolean {
  return startsHeadingOrFence(line.replace(/^ {0,3}/, ''))
}

export interface Role {
  isNew: boolean
  /** Whether it opens what may be a fence, or stands in that. */
  fence: 'opens' | 'inside' | undefined
}

/** Follows a line that is not code. Gives the steps for the containers that it opens and ends. */
export function followContainers(
  containers: Containers,
  line: Line,
  { isNew, fence }: Role,
): number {
  const { prefix, itemAt, isBlank } = line
  const isShorter = itemAt < 0 && prefix.length < containers.prefix.length
  // A blank line ends a quote, and no list.
  const leaves = isShorter && (!isBlank || containers.prefix.includes('>'))
  // An item ends all that is open from its column on, unless that is only an item of its own list.
  const open = containers.prefix.slice(itemAt).replace(/[\d\s]/g, '')
  const replaces = itemAt >= 0 && (open.length > 1 || !prefix.includes(open))
  const enters = fence === 'opens' || isNew || prefix.length > containers.prefix.length

  if (fence !== 'inside' && (isBlank ? leaves : enters)) containers.prefix = prefix
  if (isNew) containers.itemAt = itemAt
  containers.isTextOpen = !isBlank && !isOwnBlock(line.text)

  const movedLines = leaves || replaces || underline.test(line.rest) ? containers.lines : 0
  const markers = prefix.replace(/\s/g, '').length
  return movedLines * stepsPerMovedLine + markers ** 2 * stepsPerColumn
}

/** Counts any line, code too. Gives the steps for continuing the containers on it. */
export function endLine(containers: Containers): number {
  containers.lines++
  return containers.prefix.length * stepsPerColumn
}

export function depthOf({ text, prefix }: Line): number {
  if (!prefix || !text.trim()) return 0
  return prefix.replace(level, '>').replaceAll(' ', '').replaceAll('\t', '>>').length
}

/** For a reader that gives the parser a few blocks at a time, so that earlier lines cost nothing. */
export function forgetLines(containers: Containers): void {
  containers.lines = 0
}

export function closeAll(containers: Containers): void {
  containers.prefix = ''
}
