/** Text in quotes or brackets, which is left alone, or in the group a comment after a statement. */
const comment = /"[^"]*"|\[[^[\]]*\]|\([^()]*\)|([\s;]%%.*)/g
/** The same, with a colon in the group. */
const colon = /"[^"]*"|\[[^[\]]*\]|\([^()]*\)|([:：])/g

/** Drops a `%%` comment at the end of a line, and makes a line's first colon an ASCII one. */
export function mendLines(source: string): string {
  return source.replace(/.+/g, (line) => {
    let isFirst = true
    return line
      .replace(comment, (all, found) => (found ? '' : all))
      .replace(colon, (all, found) => {
        if (!found || !isFirst) return all
        isFirst = false
        return ':'
      })
  })
}
