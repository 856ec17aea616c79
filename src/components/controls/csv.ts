// A spreadsheet runs a cell that starts like a formula, and an apostrophe keeps it text. Its separator
// depends on the reader's country, and with a semicolon or a tab it overlooks our quotes.

/** Where a spreadsheet may start a cell, up to a sign with which a formula starts. */
const formulaStart = /(?:^|[;\t\n\r])[ "]*(?=[=+\-@＝＋－＠])/g
/** `-`, `-$5` or `+1.5 kg`, up to the end of that cell. These can call and name nothing. */
const signedValue = /^(?:[+-]+|[+-] ?\p{Sc}?\d[\d.,]* ?[\p{L}\p{Sc}%°]{0,3})(?:$|[;\t\n\r])/u
/** The call of a function or of another program. */
const call = /\w\(|\|/
const needsQuotes = /[",;\t\n\r]/

export function toCsv(rows: readonly string[][]): string {
  return rows
    .map((cells) => {
      // With another separator the row is one cell, in which `-1` and `5+f()` make the formula `-1,5+f()`.
      const mayCall = cells.some((cell) => call.test(cell))
      return cells.map((cell, index) => quote(defuse(cell, index === 0, mayCall))).join(',')
    })
    .join('\n')
}

/** For a line that is surely a cell of its own, as it is in HTML. */
export function defuseLine(line: string): string {
  return line.search(formulaStart) === 0 && !signedValue.test(line) ? `'${line}` : line
}

function defuse(cell: string, startsRow: boolean, mayCall: boolean): string {
  return cell.replace(formulaStart, (before, index: number) => {
    const mayRunOn = mayCall && (startsRow || before !== '')
    return !mayRunOn && signedValue.test(cell.slice(index + before.length)) ? before : `${before}'`
  })
}

function quote(cell: string): string {
  return needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell
}
