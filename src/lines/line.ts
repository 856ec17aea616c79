import { itemMarker } from './markers.js'

// What a line is: its container prefix, and whether it opens or closes a fence or is a row of a table.

/** One line, parted into what opens or continues containers, and the rest. */
export interface Line {
  text: string
  /** Its indent and the markers of quotes, items and footnotes, as in `> 1. `. */
  prefix: string
  rest: string
  /** The column of its first marker of an item or a footnote, or -1. */
  itemAt: number
  isBlank: boolean
}

/** The bound keeps a line of nothing but markers cheap, and is far past any depth. */
const markersAndIndent = new RegExp(
  String.raw`^(?:[ \t>]|${itemMarker}[ \t]|\[\^[^\s\]]+\]:){0,2000}`,
)
const onlyItems = new RegExp(`^(?: |${itemMarker})*$`)

/** Nothing but white space, in any quotes. */
const blank = /^(> ?){0,99}[ \t]*$/

/** Text without this has no fence. */
export const fenceSign = /```|~~~/
/** The shortest run of backticks that is a fence, as a part of other patterns. */
export const backticks = '```'
/** The opening line of a fence that holds markdown. */
export const markdownFence = /^(?:`{3,}|~{3,})[ \t]*(?:markdown|md)(?![^ \t])/i
/** A line end, and a line that may be `| --- | :-: |` in any containers. */
export const delimiterRow = /\n[ \t>]*[-|:][-|: \t]*(?:\n|$)/

export function readLine(text: string): Line {
  const prefix = markersAndIndent.exec(text)![0]
  return {
    text,
    prefix,
    rest: text.slice(prefix.length),
    itemAt: prefix.search(/[^\s>]/),
    isBlank: blank.test(text),
  }
}

/** What a later line starts with to stay in the containers of a prefix: `>   ` for `> - `. */
export function marginOf(prefix: string): string {
  return prefix.replace(/[^\t>]/g, ' ')
}

/** A line after the first of its block, without its indent and the markers of its quotes. */
export function withoutMargin(line: string): string {
  return line.replace(/^[ \t>]*/, '')
}

/** Whether a prefix has only spaces and the markers of items, so that its width is its length. */
export function isItemPrefix(prefix: string): boolean {
  return onlyItems.test(prefix)
}

/** The run with which a line would open a fence. After backticks, another would make it a code span. */
export function openingRun(rest: string): string | undefined {
  return /^(`{3,}(?=[^`]*$)|~{3,})/.exec(rest)?.[0]
}

/** Whether a line, without its indent, is `# a` or the first line of a fence. */
export function startsHeadingOrFence(rest: string): boolean {
  return /^#{1,6} /.test(rest) || openingRun(rest) !== undefined
}

/** The run of backticks or tildes that is alone in a line. It closes a fence if it starts with that one's. */
export function closingRun(rest: string): string | undefined {
  return /^(`+|~+)[ \t]*$/.exec(rest)?.[1]
}

/** The backticks at the end of a line of code, unless they are a pair or all of a comment. */
export function runAfterCode(line: string): string | undefined {
  const start = line.search(fenceSign)
  const run = start > 0 ? closingRun(line.slice(start)) : undefined
  return run?.[0] === '`' && /[^\s>/#*!]/.test(line.slice(0, start)) ? run : undefined
}

/** Escapes, and the pipes at either end of a row, part no cells. */
export function countCells(row: string): number {
  return row.replace(/\\.|^\||\|[ \t]*$/g, '').split('|').length
}
