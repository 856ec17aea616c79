import { markdownLineEnding } from 'micromark-util-character'
import type { Code, Construct, Effects, State, Token } from 'micromark-util-types'
import { restOfLine } from '../../base/lines.js'
import type { Passage, Syntax } from '../syntax/syntax.js'
import { isInTable, mayHoldTable } from '../syntax/gfm.js'
import { codeOf } from '../syntax/tokens.js'

export const delimiterCell = /:?-+:?/g

/** A delimiter row with more or fewer cells than the header still makes a table, as wide as the header. */
export const tableWidth: Syntax = {
  name: 'table width',
  extend(passage) {
    if (!mayHoldTable(passage.source)) return undefined
    return {
      wraps: { table: (table) => fitting(table, passage) },
      tree: {
        exit: {
          tableHead() {
            const table = this.stack.at(-1)!
            if (table.type !== 'table') return
            table.align = table.children[0]!.children.map(
              (_, column) => table.align?.[column] ?? null,
            )
          },
        },
      },
    }
  },
}

/** The table is shown spaces for the cells that are too many, and made-up ones for those missing. */
function fitting(table: Construct, passage: Passage): Construct {
  return {
    ...table,
    tokenize(effects, ok, nok) {
      // A row of the body needs none of this.
      if (isInTable(this)) return table.tokenize.call(this, effects, ok, nok)
      const header = createCellCounter()
      let fit: Fit | undefined
      let real: Code
      let isMakingUp = false
      /** Made-up tokens that are open. They never reach micromark. */
      let madeUp = 0
      let isDone = false

      const own: Effects = {
        ...effects,
        consume: () => (isMakingUp ? undefined : effects.consume(real)),
        enter: (type, fields) => {
          if (type === 'tableDelimiterRow') fit = findFit(passage, this.now().offset, header)
          header.count(type)
          if (!isMakingUp) return effects.enter(type, fields)
          madeUp++
          return {} as Token
        },
        exit: (type) => {
          if (madeUp === 0) return effects.exit(type)
          madeUp--
          return {} as Token
        },
      }
      const leaveTo = (next: State) => () => {
        isDone = true
        return next(real)
      }
      let state: State | undefined = table.tokenize.call(this, own, leaveTo(ok), leaveTo(nok))

      const step: State = (code) => {
        real = code
        const isEnd = code === null || markdownLineEnding(code)
        if (fit && isEnd) {
          isMakingUp = true
          for (const character of fit.missing) if (!isDone) state = state!(codeOf(character))
          isMakingUp = false
        }
        const isExtra = fit && !isEnd && this.now().offset >= fit.end
        if (!isDone) state = state!(isExtra ? codeOf(' ') : code)
        return isDone ? state : step
      }
      return step
    },
  }
}

interface Fit {
  /** The offset after the last cell that the header has room for, and the text of those it lacks. */
  end: number
  missing: string
}

function findFit(
  { source, isLive }: Passage,
  offset: number,
  header: { cells: number; hasPipe: boolean },
): Fit | undefined {
  const row = restOfLine(source, offset)
  const cells = Array.from(row.matchAll(delimiterCell))
  const lack = header.cells - cells.length
  if (lack === 0 || cells.length === 0 || !header.hasPipe || !isPlainDelimiterRow(row))
    return undefined

  if (lack > 0) {
    // The rest of the row may yet arrive.
    if (isLive && offset + row.length === source.length) return undefined
    const missing = '|-'.repeat(lack)
    return { end: Infinity, missing: row.trimEnd().endsWith('|') ? missing.slice(1) : missing }
  }
  const last = cells[header.cells - 1]
  return last && { end: offset + last.index + last[0].length, missing: '' }
}

/** A row that can be nothing else: not `---`, which underlines, and not `- |`, which is an item. */
function isPlainDelimiterRow(row: string): boolean {
  const beforeLastPipe = row.slice(0, row.lastIndexOf('|') + 1)
  return /^[-|: \t]+$/.test(row) && (/^[ \t]*\|/.test(row) || beforeLastPipe.includes('--'))
}

/** Counts a header's cells as GFM does: one starts at the first text, and at anything after a pipe. */
function createCellCounter() {
  let isAtCell: boolean | undefined
  const counter = {
    cells: 0,
    hasPipe: false,
    count(type: string): void {
      const isPipe = type === 'tableCellDivider'
      if (!isPipe && type !== 'data') return
      if (isAtCell ?? !isPipe) counter.cells++
      isAtCell = isPipe
      counter.hasPipe ||= isPipe
    },
  }
  return counter
}
