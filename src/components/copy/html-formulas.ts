// A spreadsheet reads pasted HTML without its tags, and may make a cell of each line. An apostrophe
// keeps a line text, but a document shows it, so only a line that would do something gets one.

/** The sign with which a formula starts. */
const formulaStart = /^[\s"]*[=+\-@＝＋－＠]/
/** A formula that no sentence looks like, as `=A1` or `=-1`. */
const plainFormula = /^[\s"]*[=＝]\s*[\p{L}\p{N}$("'+\-@[{.]/u

/** Words in parentheses, as in `one (or two)`. With no operator and no cell, they are no arguments. */
const remark = String.raw`\((?![^)]{0,200}\b[a-z]{1,3}\$?\d)[\p{L}\p{N}\p{Sc} .,%+/-]{1,200}\)`

/** What reaches beyond a formula's own cell. */
const reaching = new RegExp(
  [
    // A function. Some spreadsheets allow a space before its arguments.
    String.raw`[\p{L}\p{N}_][(（]`,
    String.raw`[\p{L}\p{N}_]\s+(?!${remark})[(（]`,
    // Another program, as in `cmd|'a'!A0`, or another file
    String.raw`\w\||!\s*[\w$'"]{1,4}\d|'[!#]`,
  ].join('|'),
  'giu',
)

const lineEnd = /^(?:\n|<\/?(?:blockquote|[bh]r|caption|d[dlt]|div|h\d|li|[ou]l|p|pre|t\w+)\b.*)$/s

/**
 * Puts an apostrophe before each line of a cell's HTML from which a spreadsheet would call something.
 * If the copy `isForSheet`, a formula that only computes gets one too.
 */
export function guardFormulas(html: string, isForSheet: boolean): string {
  const parts = html.split(/(<[^<>]*>|\n)/)
  /** For each line, the part that has its first text, and its offset in `text`. */
  const lines = [{ firstPart: 0, start: 0 }]
  let text = ''
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 0) {
      if (text.length === lines.at(-1)!.start) lines.at(-1)!.firstPart = index
      text += part
    } else if (lineEnd.test(part)) {
      text += '\n'
      lines.push({ firstPart: index + 1, start: text.length })
    }
  }

  // Another spreadsheet keeps the lines in one cell, so a formula may go on to the end.
  const lastReach = Array.from(text.matchAll(reaching)).at(-1)?.index ?? -1
  for (const [index, { firstPart, start }] of lines.entries()) {
    const line = text.slice(start, lines[index + 1]?.start)
    const isCall = start <= lastReach && formulaStart.test(line)
    if (isCall || (isForSheet && plainFormula.test(line))) parts[firstPart] = `'${parts[firstPart]}`
  }
  return parts.join('')
}
