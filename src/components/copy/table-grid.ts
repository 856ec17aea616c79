import type { Element } from 'hast'
import { elementsIn, isCell } from './nodes.js'

/** Spans count up to this column, so that a few cells cannot make a huge grid. */
const maxColumns = 1000

/** Places in a grid for each of its cells. A table that is emptier than this is no grid to its reader. */
const maxPlacesPerCell = 20

const sectionOrder = ['thead', 'tbody', 'tfoot']

/** The groups of rows, in the order in which they are shown. A cell spans rows only within its group. */
export function sectionsOf(table: Element): Element[][] {
  const children = elementsIn(table)
  const sections = sectionOrder.flatMap((name) =>
    children.filter(({ tagName }) => tagName === name),
  )
  return [...sections, table]
    .map((section) => elementsIn(section).filter(({ tagName }) => tagName === 'tr'))
    .filter((rows) => rows.length > 0)
}

export function cellsOf(row: Element): Element[] {
  return elementsIn(row).filter(isCell)
}

/**
 * The rows, each with one entry for every column that is shown. A cell is in the first place that it
 * spans. If nearly all places would be empty, each row has only its cells.
 */
export function gridOf(table: Element): (Element | undefined)[][] {
  const rows = sectionsOf(table).flatMap(placeCells)
  // A column in which no cell starts has no width.
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))].sort((a, b) => a - b)
  const cells = rows.reduce((count, row) => count + row.size, 0)
  if (rows.length * columns.length > cells * maxPlacesPerCell)
    return rows.map((row) => [...row.values()])
  return rows.map((row) => columns.map((column) => row.get(column)))
}

/** How many of `rowsLeft` rows, and how many columns, a cell spans. */
export function spansOf({ properties }: Element, rowsLeft: number) {
  const count = (span: unknown) => Math.max(1, Number.parseInt(String(span)) || 1)
  const spansAll = String(properties.rowSpan) === '0'
  return {
    rows: spansAll ? rowsLeft : Math.min(count(properties.rowSpan), rowsLeft),
    columns: Math.min(count(properties.colSpan), maxColumns),
  }
}

/** For each row, its cells by their columns. */
function placeCells(rows: readonly Element[]): Map<number, Element>[] {
  /** For each column, the first row in which no cell from above covers it. */
  const freeFrom = Array.from({ length: maxColumns }, () => 0)
  return rows.map((row, index) => {
    const placed = new Map<number, Element>()
    let column = 0
    for (const cell of cellsOf(row)) {
      while (freeFrom[column]! > index) column++
      placed.set(column, cell)
      const spans = spansOf(cell, rows.length - index)
      const end = column < maxColumns ? column + spans.columns : column + 1
      freeFrom.fill(index + spans.rows, column, end)
      column = end
    }
    return placed
  })
}
