import { matchAt } from '../base/lines.js'
import type { Cost, Meters } from './meters.js'
import { carryLabel, closeBracket, labelBefore, mayDefine, openBracket } from './meters/brackets.js'
import { countPair, countRun, findPlainPair } from './meters/delimiters.js'
import { countAttributes, countTag } from './meters/html.js'
import {
  addLine,
  countMark,
  countReader,
  doubt,
  findCodeSpan,
  hideBackticks,
  lineSteps,
} from './meters/paragraph.js'
import { countDefinitionLine, countUse, startDefinition } from './meters/references.js'
import { pipeSteps } from './meters/tables.js'

/** The start of anything that may be costly. */
const marks = [
  // An escape, whose second character is no mark
  /\\./,
  // A run of one marker
  /`+|\*+|_+|~+/,
  // A tag. Its name is in the group and is not consumed, as it may hold other marks
  /<(?=(\/?[a-z][^\s/<>]*))/,
  // A comment, a declaration or an instruction
  /<[!?]/,
  /[[\]|]/,
  // The domain of a bare URL, and a long trail of what might end one
  /(?:\/\/|www\.)[\w.-]*/,
  /(?:[!"'),.:;?]|&\w+;){40,}/,
  /&/,
]
/** A plugin's formula or directive, in which a backtick opens no code. */
const pluginMark = /\$|:(?=[\w-]{1,99}[[{])/
const ownMarks = anyOf(marks)
const allMarks = anyOf([...marks, pluginMark])

// The plain ends of three constructs. None matches what could hide a bracket or a backtick.
/** ` href="a">`, or as much of it as the line has. */
const restOfTag = /(?:[^<>"'`[]|"[^"<`[]*"|'[^'<`[]*')*(?:>|$)/y
/** `(a_(b))` */
const restOfLink = /\((?:[^()`[<]|\([^()`[<]*\))*\)/y
/** `-- a -->` */
const restOfComment = /--[^<>`]*-->/y

/** How many times micromark splices its events to make emphasis of a pair. */
const splicesPerPair = 8
/** Runs of backticks from this length on come in enough lengths for each to fail on its own. */
const longRun = 3

/** A start tag. The group is its name. */
const startTag = /<([a-z][^\s/<>]*)/gi

/**
 * Estimates, from above, what the inline syntax of one line costs. It stops past `maxSteps`. If the
 * line may be in a block of HTML, backticks and backslashes hide no tag.
 */
export function scanInline(
  meters: Meters,
  line: string,
  maxSteps: number,
  mayBeHtml: boolean,
): Cost {
  const { paragraph, html, fences } = meters
  const cost: Cost = { steps: lineSteps(paragraph, line), depth: 0 }
  if (html.attributes > 0 && fences.closer) cost.steps += countAttributes(html, line)
  let pipes = 0

  const nextMark = meters.pluginBlocks.sign?.test(line) ? allMarks : ownMarks
  nextMark.lastIndex = 0
  while (cost.steps <= maxSteps) {
    const match = nextMark.exec(line)
    if (!match) break
    const { 0: mark, 1: tagStart, index } = match
    const isRun = '*_~'.includes(mark[0]!)
    const pair = isRun ? findPlainPair(line, index) : undefined
    cost.steps += countMark(paragraph, index, pair ? splicesPerPair : 1)

    if (pair) {
      cost.steps += countPair(line, index, paragraph.marks)
      nextMark.lastIndex = index + pair.length
    } else if (isRun) {
      const neighbours = (line[index - 1] ?? ' ') + (line[index + mark.length] ?? ' ')
      cost.steps += countRun(meters.delimiters, mark, neighbours, paragraph.size + index)
    } else if (mark[0] === '`') {
      const code = findCodeSpan(paragraph, line, index)
      // A run whose first backtick is escaped is shorter as an opener than as a closer, so all may fail.
      const mayFailOften = mark.length >= longRun || line[index - 1] === '`'
      if (code) nextMark.lastIndex = index + code.length
      else if (mayFailOften) cost.steps += countReader(paragraph, line)
      else doubt(paragraph)
      for (const tag of code && mayBeHtml ? code.matchAll(startTag) : []) {
        if (cost.steps <= maxSteps) add(cost, scanTag(meters, line, index + tag.index, tag[1]!))
      }
    } else if (mark === '\\<' && mayBeHtml && line[index + mark.length] !== '/') {
      nextMark.lastIndex = index + 1
    } else if (mark === '[') {
      cost.steps += openBracket(meters.brackets, index)
    } else if (mark === ']') {
      add(cost, scanCloser(meters, line, index))
    } else if (tagStart) {
      add(cost, scanTag(meters, line, index, tagStart))
    } else if (mark[0] === '<') {
      const isClosed = matchAt(restOfComment, line, index + mark.length)
      if (!isClosed) cost.steps += countReader(paragraph, line)
    } else if (mark === '$' || mark === ':') {
      hideBackticks(paragraph)
    } else if (mark === '|') {
      cost.steps += pipeSteps(pipes)
      pipes++
    } else {
      // A bare URL reads its domain and its trail again from each character. Other marks are short.
      cost.steps += mark.length ** 2
    }
  }

  addLine(paragraph, line)
  carryLabel(meters.brackets, line)
  countDefinitionLine(meters.references, line)
  return cost
}

function scanCloser(meters: Meters, line: string, index: number): Cost {
  const { brackets, containers, paragraph, references } = meters
  const cost = closeBracket(brackets, {
    index,
    at: paragraph.size + index,
    isSure: paragraph.isSure,
    lines: containers.lines,
  })
  const hasOpenTarget = line[index + 1] === '(' && !matchAt(restOfLink, line, index + 1)
  if (hasOpenTarget) cost.steps += countReader(paragraph, line)

  const label = labelBefore(brackets, line, index)
  if (mayDefine(brackets, line, index)) startDefinition(references, label)
  else countUse(references, label)
  return cost
}

function scanTag(
  { fences, html, paragraph }: Meters,
  line: string,
  index: number,
  start: string,
): Cost {
  const rest = matchAt(restOfTag, line, index + 1 + start.length)
  if (rest === undefined) doubt(paragraph)
  const attributeSteps = countAttributes(html, rest ?? '>')
  const { steps, depth } = countTag(html, {
    start: start.toLowerCase(),
    isSelfClosed: rest?.endsWith('/>') ?? false,
    isSure: paragraph.isSure,
    isInBlock: fences.closer !== '',
  })
  return { steps: attributeSteps + steps, depth }
}

function anyOf(patterns: readonly RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join('|'), 'giu')
}

function add(cost: Cost, { steps, depth }: Cost): void {
  cost.steps += steps
  cost.depth = Math.max(cost.depth, depth)
}
