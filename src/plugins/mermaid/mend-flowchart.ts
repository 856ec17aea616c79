/** How the label of each shape opens and closes. The longer come first. */
const shapes = [
  ['(((', ')))'],
  ['((', '))'],
  ['([', '])'],
  ['[[', ']]'],
  ['[(', ')]'],
  ['{{', '}}'],
  ['[/', '/]'],
  ['[', ']'],
  ['(', ')'],
  ['{', '}'],
  ['|', '|'],
] as const

const flowchart = /^[ \t]*(?:flowchart|graph)\b/m
/** Each label is looked for in the rest of its line, so a long one is left alone. */
const shortLine = /^.{1,1000}$/gm
const hasNoLabel = /^\s*(?:%%|classDef|style|linkStyle|click|acc(?:Title|Descr))/
/** The last character before a label: that of a node's name, or of an arrow and any spaces. */
const beforeLabel = /[\p{L}\p{N}_](?=[[({])|[->=.] *(?=\|)|^\s*subgraph +[\w-]+ +(?=\[)/gu
/** What follows a node: the end of its statement, an arrow, `&` or a class. */
const afterNode = /^\s*(?:$|;|&|:::|%%|[<xo]?(?:--|==|-\.|~~~))/

/** A subgraph with a title and no name, as in `subgraph Outer (a)`. */
const bareSubgraph = /^(\s*subgraph +)((?:[^["( ][^["(]*)?\([^["]*)$/

/** The label of an edge, and a second arrowhead after it, as in `A -->|x|> B`. */
const strayArrowhead = /([->=.] *\|[^|]*\|)>/g

/**
 * Quotes the labels of a flowchart, as in `A[Start (now)]`, and drops an arrowhead after one. Any other
 * source comes back as it is.
 */
export function mendFlowchart(source: string): string {
  if (!flowchart.test(source)) return source
  return source.replace(shortLine, (line) =>
    hasNoLabel.test(line) ? line : quoteLine(line.replace(strayArrowhead, '$1')),
  )
}

function quoteLine(line: string): string {
  const [, keyword, title] = bareSubgraph.exec(line) ?? []
  if (title) return keyword + quote(title)
  let result = ''
  let from = 0
  for (const { 0: before, index } of line.matchAll(beforeLabel)) {
    const at = index + before.length
    const isInString = line.slice(from, at).split('"').length % 2 === 0
    const label = at < from || isInString ? undefined : findLabel(line, at)
    if (!label) continue
    result += line.slice(from, label.start) + quote(line.slice(label.start, label.end))
    from = label.end
  }
  return result + line.slice(from)
}

/** A label ends at the first closer after which its node does. */
function findLabel(line: string, at: number): { start: number; end: number } | undefined {
  for (const [opener, closer] of shapes) {
    if (!line.startsWith(opener, at)) continue
    const start = at + opener.length
    for (let end = line.indexOf(closer, start); end >= 0; end = line.indexOf(closer, end + 1)) {
      if (opener === '|' || afterNode.test(line.slice(end + closer.length))) return { start, end }
    }
  }
  return undefined
}

function quote(label: string): string {
  return /^("[^"]*")?$/.test(label.trim()) ? label : `"${label.replaceAll('"', '#quot;')}"`
}
