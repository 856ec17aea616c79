import { countCells, type Line } from '../../lines/line.js'

// Tables. Every row gets as many cells as the header has, so `a|a|…` over a thousand lines of `a`
// makes a million elements of a few kilobytes. Cells count wherever there may be a table.

export interface Tables {
  /** Whether the parser reads tables at all. */
  areRead: boolean
  /** The cells of the last line, if it would surely be a header over a delimiter row, or 0. */
  headerCells: number
  /** The last line, which a delimiter row would make a header. */
  lastLine: string
  /** Whether the last line is surely a row. Each is then parsed alone, like a paragraph. */
  isInRows: boolean
  /** The width and the cells of what may be a table. */
  columns: number
  cells: number
  /** Cells that short rows have left out, in the message. */
  missing: number
}

/** Anything that could be a delimiter row, and one that surely is, as `| --- | :-: |`. */
const possibleDelimiterRow = /^[-|:\s]*$/
const sureDelimiterRow = /^(\| *:?-+:? *)+(\| *)?$/
/** Indent that may make code of a row. */
const deepIndent = /\t| {4}/

/** For each earlier pipe of the line: micromark edits its list of events for each cell. */
const stepsPerPipe = 4

export function createTables(areRead: boolean): Tables {
  return {
    areRead,
    lastLine: '',
    headerCells: 0,
    isInRows: false,
    columns: 0,
    cells: 0,
    missing: 0,
  }
}

/** Ends what may have been a table. */
export function endTable(tables: Tables): void {
  Object.assign(tables, { headerCells: 0, isInRows: false, columns: 0, cells: 0 })
}

/** Counts the cells of a line that continues the one before it. */
export function countRow(tables: Tables, rest: string): void {
  const cells = countCells(rest)
  if (tables.columns > 0) tables.missing += Math.max(0, tables.columns - cells)
  else if (rest.includes('|') && possibleDelimiterRow.test(rest))
    tables.columns = widthOf(tables, cells)
  tables.cells += tables.columns
}

/** Follows whether there surely is a table. `openPrefix` is that of the open containers. */
export function followRows(tables: Tables, { prefix, rest }: Line, openPrefix: string): void {
  const isPlain =
    tables.areRead && rest[0] === '|' && prefix === openPrefix && !deepIndent.test(prefix)
  const cells = isPlain ? countCells(rest) : 0
  const endsHeader = cells === tables.headerCells && sureDelimiterRow.test(rest)
  tables.isInRows = isPlain && (tables.isInRows || endsHeader)
  tables.headerCells = cells
  tables.lastLine = rest
}

export function pipeSteps(earlierPipes: number): number {
  return earlierPipes * stepsPerPipe
}

/** A repair makes a table as wide as its header, whatever its delimiter row. One column misses none. */
function widthOf({ lastLine }: Tables, delimiterCells: number): number {
  const width = Math.max(delimiterCells, countCells(lastLine))
  return width > 1 ? width : 0
}
