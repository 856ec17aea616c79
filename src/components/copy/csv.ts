// A spreadsheet runs a cell that starts like a formula, and an apostrophe keeps it text. Its separator
// depends on the reader's country, and with a semicolon or a tab it overlooks our quotes.

/** Where a spreadsheet may start a cell, up to a sign with which a formula starts. */
const formulaStart = /(?:^|[;\t\n\r])[ "]*(?=[=+\-@＝＋－＠])/g
/** `$1,200`, `1 000` or `1e-5`. */
const amount = String.raw`[~≈]?\p{Sc}?\.?\d[\d.,]*(?:[ \u00A0\u202F]\d{3})*(?:[eE][+-]?\d+)?`
/** ` million`, `%` or `/mo`. With no digit, it names no cell. */
const unit = String.raw`(?:[ /\u00A0]?[\p{L}\p{Sc}%‰°²³][.]?)*`
const range = String.raw`(?: to | ?[–~] ?)[+-]?${amount}${unit}`
/** It is no call, as no name stands before it. */
const remark = String.raw`%? \([\p{L}\p{Sc}\d .,%+-]*\)`
/** `-`, `-2.5 million` or `+5% (est.)`, up to the end of that cell. These can call and name nothing. */
const signedValue = new RegExp(
  String.raw`^(?:[+-]+|[+-] ?${amount}(?:${remark}|${unit}(?:${range})?))(?:$|[;\t\n\r])`,
  'u',
)
/** A longer value is guarded unread. */
const maxValueLength = 200
/** The call of a function or of another program. */
const call = /\w\(|\|/
/** At the start of a file, this tells Excel to split cells at any character. */
const setsSeparator = /^[ "]*sep=/i
const needsQuotes = /[",;\t\n\r]/

export function toCsv(rows: readonly string[][]): string {
  return rows
    .map((cells, row) => {
      // With another separator the row is one cell, in which `-1` and `5+f()` make the formula `-1,5+f()`.
      const mayCall = cells.some((cell) => call.test(cell))
      return cells
        .map((cell, index) => defuse(cell, index === 0, mayCall))
        .map((cell, index) => (row + index === 0 && setsSeparator.test(cell) ? `'${cell}` : cell))
        .map(quote)
        .join(',')
    })
    .join('\r\n')
}

function isSignedValue(text: string): boolean {
  const start = text.slice(0, maxValueLength)
  return (signedValue.exec(start)?.[0].length ?? Infinity) < maxValueLength
}

function defuse(cell: string, startsRow: boolean, mayCall: boolean): string {
  return cell.replace(formulaStart, (before, index: number) => {
    const mayRunOn = mayCall && (startsRow || before !== '')
    return !mayRunOn && isSignedValue(cell.slice(index + before.length)) ? before : `${before}'`
  })
}

function quote(cell: string): string {
  return needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell
}
