import { restOfLine } from '../../base/lines.js'
import { delimiterRow } from '../../lines/line.js'
import type { Place, ReadLine } from '../micromark/rule.js'
import { readLinesAs } from '../micromark/shapes.js'
import type { Syntax } from '../syntax/syntax.js'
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
  sign: delimiterRow,
  rules: [readLinesAs('table', readRows)],
  // An open span that gets too long gives its pipes back.
  streaming: { needsParser: /(?:`|\\\()[^`\n]{300}/ },
}

function readRows({ source, offset: start, passage }: Place): ReadLine {
  const { tableWidth } = passage
  const headerEnd = start + restOfLine(source, start).length
  const isShortHeader = tableWidth !== undefined && start === source.indexOf('|')
  /** The cells of the header, and until that is read those of the delimiter row. */
  let width = isShortHeader
    ? tableWidth
    : (restOfLine(source, headerEnd + 1).match(delimiterCell)?.length ?? 0)

  return (row, offset) => {
    const isBody = offset > start
    const isKept = isBody ? offset === headerEnd + 1 || isPlainRow(row, width) : isShortHeader
    if (isKept) return row

    let dividers = findPipes(row, pipesOutsideTight)
    // A span that is still open may hold the pipes after it, unless one has just made the row whole.
    const isWhole = row.trimEnd().endsWith('|') && cellsBetween(row, dividers) === width
    const isLast = passage.end === 'live' && offset + row.length === source.length
    if (isLast && !isWhole) dividers = findPipes(row, pipesOutsideOpen)
    if (cellsBetween(row, dividers) > width) dividers = findPipes(row, pipesOutsideAny)
    const lookalikes = findLookalikes(row, dividers, width, isBody)

    const characters = row.replace(plainPipes, (it) => (it === '|' ? 'x' : it)).split('')
    dividers = [...dividers, ...lookalikes].sort((left, right) => left - right)
    for (const index of dividers) characters[index] = '|'
    if (isBody) joinLast(characters, row, innerPipes(row, dividers), width)
    else width = cellsBetween(row, dividers)
    return characters.join('')
  }
}

/** Most rows have no pipe too many, and none in a span or in disguise. This says so quickly. */
function isPlainRow(row: string, width: number): boolean {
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
  const cells = cellsBetween(row, [...dividers, ...found])
  const fits = isBody ? cells <= room : cells === room
  return fits && cellsBetween(row, dividers) < room ? found : []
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

function cellsBetween(row: string, dividers: readonly number[]): number {
  return innerPipes(row, dividers).length + 1
}

/** Hides each pipe after the last cell's start: as a letter between texts, and as a space before them. */
function joinLast(
  characters: string[],
  row: string,
  inner: readonly number[],
  width: number,
): void {
  const cellStart = (inner[width - 2] ?? -1) + 1
  const textStart = cellStart + row.slice(cellStart).search(/[^\s|]/)
  let textEnd = row.length
  while (textEnd > 0 && /[\s|]/.test(row[textEnd - 1]!)) textEnd--
  for (const index of inner.slice(width - 1)) {
    if (index < textEnd) characters[index] = index < textStart ? ' ' : 'x'
  }
}
