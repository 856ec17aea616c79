import { countCells, delimiterRow, withoutMargin } from '../../lines/line.js'
import type { Place, ReadLine } from '../micromark/rule.js'
import { readLinesAs, reshape } from '../micromark/shapes.js'
import type { AnyNode } from '../nodes.js'
import type { Syntax } from '../syntax/syntax.js'

export const delimiterCell = /:?-+:?/g

/** A delimiter row with more or fewer cells than the header still makes a table, as wide as the header. */
export const tableWidth: Syntax = {
  sign: delimiterRow,
  rules: [readLinesAs('table', fitDelimiterRow), reshape(alignEachColumn)],
}

/** The parser is shown spaces for the cells that are too many, and further cells for those missing. */
function fitDelimiterRow({ source, offset: start, passage }: Place): ReadLine {
  let header = ''
  return (line, offset) => {
    if (offset === start) header = line
    const hasPipe = offset === start + header.length + 1 && header.replace(/\\./g, '').includes('|')
    if (!hasPipe || !isPlainDelimiterRow(withoutMargin(line))) return line

    const width = countCells(header)
    const cells = Array.from(line.matchAll(delimiterCell))
    const last = cells[width - 1]
    if (last && cells.length > width)
      return line.slice(0, last.index + last[0].length).padEnd(line.length)
    // The rest of the row may yet arrive.
    if (passage.end === 'live' && offset + line.length === source.length) return line
    return line + '|-'.repeat(width - cells.length).slice(line.trimEnd().endsWith('|') ? 1 : 0)
  }
}

/** A row that can be nothing else: not `---`, which underlines, and not `- |`, which is an item. */
function isPlainDelimiterRow(row: string): boolean {
  const beforeLastPipe = row.slice(0, row.lastIndexOf('|') + 1)
  const isPlain = row[0] === '|' ? row.includes('-') : beforeLastPipe.includes('--')
  return isPlain && /^[-|: \t]+$/.test(row)
}

function alignEachColumn(table: AnyNode): void {
  if (table.type !== 'table') return
  table.align = table.children[0]!.children.map((_, column) => table.align?.[column] ?? null)
}
