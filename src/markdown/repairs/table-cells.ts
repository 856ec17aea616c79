import type { TokenizeContext } from 'micromark-util-types'
import { restOfLine } from '../../base/lines.js'
import { disguise, type Lens } from '../syntax/disguise.js'
import { isInTable, mayHoldTable } from '../syntax/gfm.js'
import type { Syntax } from '../syntax/syntax.js'
import { codeOf } from '../syntax/tokens.js'
import { delimiterCell } from './table-width.js'

// Each pattern finds an escape, or a span whose pipes are its own, or a pipe that parts cells. A span
// is at most 300 characters long, which keeps a row of openers linear.
const tightCode = /(`{1,3})[^\s`](?:[^`]{0,300}[^\s`])?\1/.source
const anyCode = /(`{1,3})[^`]{1,300}\1/.source
const parentheses = /\\\(.{1,300}?\\\)/.source
/** `$|x|$`, or with spaces if it has a command. `$5 | $6` is two prices. */
const dollars =
  /\$\$?[^\s$](?:[^$]{0,300}[^\s$])?\$\$?(?!\d)|\$ (?=[^$]{0,300}\\[a-z])[^$]{1,300} \$/.source
const stillOpen = /`{1,3}[^\s`][^`]{0,300}$|\\\(.{0,300}$/.source

const plainPipes = /\\[\\|]|\|/g
/** What is plainly one span, in any row. */
const pipesOutsideTight = new RegExp(`${tightCode}|${parentheses}|${plainPipes.source}`, 'g')
const pipesOutsideOpen = new RegExp(
  `${tightCode}|${parentheses}|${stillOpen}|${plainPipes.source}`,
  'g',
)
/** What is taken for one only in a row with too many cells. */
const pipesOutsideAny = new RegExp(`${anyCode}|${parentheses}|${dollars}|${plainPipes.source}`, 'g')

/** A pipe in code or maths is content, and the cells that a row has too many join its last. */
export const tableCells: Syntax = {
  name: 'table cells',
  // An open span that gets too long gives its pipes back.
  sensitive: /(?:`|\\\()[^`\n]{300}/,
  extend({ source, isLive, tableWidth }) {
    if (!mayHoldTable(source)) return undefined
    /** The cells of the last line that was tried as a header. */
    let width = 0

    function makeLens(context: TokenizeContext): Lens | undefined {
      const { offset } = context.now()
      const row = restOfLine(source, offset)
      const end = offset + row.length
      const isBody = isInTable(context)
      if (isBody && isOrdinary(row, width)) return undefined
      if (width === 0 && tableWidth !== undefined) {
        width = tableWidth
        return undefined
      }
      const room = isBody ? width : (restOfLine(source, end + 1).match(delimiterCell)?.length ?? 0)

      let dividers = findPipes(row, pipesOutsideTight)
      // A span that is still open may hold the pipes after it, unless one has just made the row whole.
      const isWhole = row.trimEnd().endsWith('|') && countCells(row, dividers) === room
      if (isLive && end === source.length && !isWhole) dividers = findPipes(row, pipesOutsideOpen)
      if (countCells(row, dividers) > room) dividers = findPipes(row, pipesOutsideAny)
      const lookalikes = findLookalikes(row, dividers, room, isBody)
      dividers = [...dividers, ...lookalikes].sort((left, right) => left - right)
      if (!isBody) width = countCells(row, dividers)

      const shown = isBody ? joinLast(row, dividers, width) : new Map<number, string>()
      const kept = new Set(dividers)
      for (const index of findPipes(row, plainPipes)) if (!kept.has(index)) shown.set(index, 'x')
      for (const index of lookalikes) shown.set(index, '|')
      if (shown.size === 0) return undefined
      return (code) => {
        // The columns that a tab fills have the offset of the character after it.
        const isCharacter = code !== null && code > 0
        const character = isCharacter && shown.get(context.now().offset - offset)
        return character ? codeOf(character) : code
      }
    }
    return { wraps: { table: (table) => disguise(table, makeLens) } }
  },
}

/** Most rows have no pipe too many, and none in a span or in disguise. This says so quickly. */
function isOrdinary(row: string, width: number): boolean {
  const cells = row
    .trimEnd()
    .replace(/^\||\|$/g, '')
    .split('|')
  return cells.length <= width && !/[\\│｜]/.test(row) && cells.every(hasOnlyWholeCode)
}

function hasOnlyWholeCode(cell: string): boolean {
  return !cell.includes('`') || /^[^`]*(?:`[^`]+`[^`]*)*$/.test(cell)
}

/** The `│` of a drawing or a full-width `｜`, if with them a short row has the cells that it should. */
function findLookalikes(
  row: string,
  dividers: readonly number[],
  room: number,
  isBody: boolean,
): number[] {
  const found = Array.from(row.matchAll(/[│｜]/g), ({ index }) => index)
  const cells = countCells(row, [...dividers, ...found])
  const fits = isBody ? cells <= room : cells === room
  return fits && countCells(row, dividers) < room ? found : []
}

function findPipes(row: string, pattern: RegExp): number[] {
  const pipes: number[] = []
  for (const { 0: found, index } of row.matchAll(pattern)) if (found === '|') pipes.push(index)
  return pipes
}

/** The pipes at either end of a row part no cells. */
function innerPipes(row: string, dividers: readonly number[]): number[] {
  const last = row.trimEnd().length - 1
  return dividers.filter((index) => index > 0 && index < last)
}

function countCells(row: string, dividers: readonly number[]): number {
  return innerPipes(row, dividers).length + 1
}

/** What to show for each pipe after the last cell's start: a letter between texts, a space before them. */
function joinLast(row: string, dividers: readonly number[], width: number): Map<number, string> {
  const inner = innerPipes(row, dividers)
  const shown = new Map<number, string>()
  if (inner.length < width) return shown

  const cellStart = (inner[width - 2] ?? -1) + 1
  const textStart = cellStart + row.slice(cellStart).search(/[^\s|]/)
  let textEnd = row.length
  while (textEnd > 0 && /[\s|]/.test(row[textEnd - 1]!)) textEnd--
  for (const index of inner.slice(width - 1)) {
    if (index < textEnd) shown.set(index, index < textStart ? ' ' : 'x')
  }
  return shown
}
