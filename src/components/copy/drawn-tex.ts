/** What holds a `%` that starts no comment, or else in the group a comment. */
const escapeOrComment = /\\verb\*?([^a-zA-Z]).*?\1|\\.|( ?%[^\n]*)/g
const phantomOrBrace = /\\[hv]?phantom\s*\{|\\verb\*?([^a-zA-Z]).*?\1|\\.|[{}]/g

/** Valid TeX without the text that it does not draw: its comments, and what is in a `\phantom`. */
export function drawnTex(written: string): string {
  const tex = written.replace(escapeOrComment, (all, _, comment) => (comment ? '' : all))
  let drawn = ''
  let from = 0
  /** The braces that are open, from that of the outermost phantom on. */
  let depth = 0
  for (const { 0: mark, index } of tex.matchAll(phantomOrBrace)) {
    const opensPhantom = /^\\[hv]?phantom/.test(mark)
    if (depth === 0 && !opensPhantom) continue
    // An empty group keeps the formula valid.
    if (depth === 0) drawn += `${tex.slice(from, index)}{}`
    if (opensPhantom || mark === '{') depth++
    if (mark === '}' && --depth === 0) from = index + 1
  }
  return depth === 0 ? drawn + tex.slice(from) : drawn
}
