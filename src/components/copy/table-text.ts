import type { Element } from 'hast'
import { cellToHtml, cellToText } from './cell-value.js'
import { toCsv } from './csv.js'
import { lineToMarkdown } from './inline-markdown.js'
import { cellsOf, gridOf, sectionsOf, spansOf } from './table-grid.js'

const alignments = new Map<unknown, string>([
  ['left', ':--'],
  ['center', ':-:'],
  ['right', '--:'],
])

export function tableToMarkdown(table: Element): string {
  const [first = [], ...body] = gridOf(table)
  // Markdown drops the cells that are beyond the header.
  const width = body.reduce((most, cells) => Math.max(most, cells.length), first.length)
  const head = Array.from({ length: width }, (_, index) => first[index])
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`
  const row = (cells: (Element | undefined)[]) =>
    line(cells.map((cell) => (cell ? lineToMarkdown(cell).replaceAll('|', '\\|') : '')))
  const rules = head.map((cell) => alignments.get(cell?.properties.align) ?? '---')
  return [row(head), line(rules), ...body.map(row)].join('\n')
}

export function tableToCsv(table: Element): string {
  return toCsv(gridOf(table).map((cells) => cells.map((cell) => (cell ? cellToText(cell) : ''))))
}

export function tableToHtml(table: Element): string {
  return `<table>${rowsToHtml(table, cellToHtml)}</table>`
}

/** The rows with their spans. The functions give the content of a cell, and its other attributes. */
export function rowsToHtml(
  table: Element,
  contentOf: (cell: Element) => string,
  attributesOf: (cell: Element) => string = () => '',
): string {
  function write(cell: Element, rowsLeft: number): string {
    const { rows, columns } = spansOf(cell, rowsLeft)
    const spans =
      (rows > 1 ? ` rowspan="${rows}"` : '') + (columns > 1 ? ` colspan="${columns}"` : '')
    return `<${cell.tagName}${spans}${attributesOf(cell)}>${contentOf(cell)}</${cell.tagName}>`
  }
  return sectionsOf(table)
    .flatMap((rows) =>
      rows.map((row, index) => cellsOf(row).map((cell) => write(cell, rows.length - index))),
    )
    .map((cells) => `<tr>${cells.join('')}</tr>`)
    .join('')
}
