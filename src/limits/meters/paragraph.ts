import { matchAt } from '../../base/lines.js'

// What any syntax costs in a long paragraph, heading or row. micromark splices one list of events for
// all of it, and a construct that is never closed, as in `[a](b[a](b…`, reads to its end and fails.

export interface Paragraph {
  /** Its earlier lines, and the characters in them. */
  lines: number
  size: number
  /** Pieces of syntax in it. */
  marks: number
  /** Constructs that will read to its end. */
  readers: number
  /** False once it is unclear what is code. From then on, no closer is trusted to close anything. */
  isSure: boolean
  /** Whether a backtick may stand in a plugin's syntax. */
  mayHideBackticks: boolean
}

/** At each splice, for each earlier character. */
const stepsPerMovedCharacter = 0.0125
/** On top of that, for each earlier piece of syntax: a long list of events is slower to move. */
const stepsPerMovedMark = 0.15
/** In each line, for each earlier one. A line's text is joined by a splice if anything has parted it. */
const stepsPerMovedLine = 1
/** For each character that a construct reads before it fails. */
const stepsPerReadCharacter = 6

/** "`a`" within one line. A bare pipe would end the span in a table. */
const codeSpan = /(`+)(?:[^`|]|\\\|)+\1(?!`)/y
/** In a bare URL a backtick opens nothing. So much of a word is searched for the start of one. */
const urlReach = 80
const urlStart = /\/\/|www\./

export function createParagraph(): Paragraph {
  return { lines: 0, size: 0, marks: 0, readers: 0, isSure: true, mayHideBackticks: false }
}

/** Gives the steps for one more line, apart from its own syntax. */
export function lineSteps({ lines, size, readers }: Paragraph, line: string): number {
  const moved = size * stepsPerMovedCharacter + lines * stepsPerMovedLine
  return readers * line.length * stepsPerReadCharacter + moved
}

export function addLine(paragraph: Paragraph, line: string): void {
  paragraph.lines++
  paragraph.size += line.length
}

/** Gives the steps for a piece of syntax, for which micromark splices its events `splices` times. */
export function countMark(paragraph: Paragraph, index: number, splices: number): number {
  const moved = (paragraph.size + index) * stepsPerMovedCharacter * splices
  const steps = moved + paragraph.marks * stepsPerMovedMark
  paragraph.marks++
  return steps
}

/** Gives the steps for a construct that is not plainly closed in its line. */
export function countReader(paragraph: Paragraph, line: string): number {
  paragraph.readers++
  doubt(paragraph)
  return line.length * stepsPerReadCharacter
}

export function doubt(paragraph: Paragraph): void {
  paragraph.isSure = false
}

export function hideBackticks(paragraph: Paragraph): void {
  paragraph.mayHideBackticks = true
}

/** The code span that surely starts at a run of backticks, if one does. */
export function findCodeSpan(
  { isSure, mayHideBackticks }: Paragraph,
  line: string,
  index: number,
): string | undefined {
  if (!isSure || mayHideBackticks) return undefined
  const word = line
    .slice(Math.max(0, index - urlReach), index)
    .split(/\s/)
    .at(-1)!
  const mayBeUrl = word.length === urlReach || urlStart.test(word)
  const span = mayBeUrl ? undefined : matchAt(codeSpan, line, index)
  // A repair may read on past an escaped backtick.
  return span?.includes('\\`') ? undefined : span
}
