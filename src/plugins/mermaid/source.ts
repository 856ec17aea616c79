/** Characters, arrows, statements and different words in a diagram. Laying one out holds the page, for seconds past these. */
export const maxLength = 10_000
export const maxEdges = 200
const maxStatements = 400
const maxWords = 400

const statementEnd = /[;\n]\s*/
/** Each node has a name of its own, and one statement may name many, as in `a & b & c`. */
const wordEnd = /[\s;&,"[\](){}]+/

/** `-->`, `==>`, `-.-`, `->>`, `..>` and their like. */
const edge = /[-=.~]{2,}|->|-[x)]/g

/** A few characters that ask for a million shapes or steps. In each entry, all the patterns match. */
const costly = [
  [/\b(?:space\s*:|columns|ticks)\s*\d{3}/i],
  [/^[ \t]*packet/im, /\d{5}\s*[-:]/],
  [/\btickInterval\s+\d+\s*(?:millisecond|second)/i],
  // Each day of a task is checked against what is excluded.
  [/\bexcludes\b/, /(?:\d{5}[dw]|\d{3}[My])\b/],
  // Mermaid searches the rest of such a line with a pattern that backtracks.
  [/(?:style|classDef).{300}/],
]

const frontMatter = /^\s*---[^\S\n]*\n([^]*?)\n[^\S\n]*---[^\S\n]*\n/
const directive = /%%\{[^]*?\}%%/g
const title = /^[ \t]*title:(.*)/m
/** The quotes around a title, and what could end ours or start a directive. */
const notInTitle = /^'|'$|["\\%]/g

/** What Mermaid is given of a fence: its title and its statements. Gives nothing for one past a limit. */
export function prepareSource(written: string): string | undefined {
  if (written.length > maxLength) return undefined
  const text = written.replaceAll('\r', '\n')
  const [head = '', settings = ''] = frontMatter.exec(text) ?? []
  const body = text.slice(head.length).replace(directive, '').trimStart()
  // What is left may be more configuration, put together by taking some out.
  if (body.startsWith('---') || body.includes('%%{')) return undefined

  const name = title.exec(settings)?.[1]?.trim().replace(notInTitle, '')
  const source = name ? `---\ntitle: "${name}"\n---\n${body}` : body
  const isCostly = costly.some((patterns) => patterns.every((pattern) => pattern.test(source)))
  return isCostly || isLarge(body) ? undefined : source
}

function isLarge(body: string): boolean {
  return (
    (body.match(edge)?.length ?? 0) > maxEdges ||
    body.split(statementEnd).length > maxStatements ||
    new Set(body.split(wordEnd)).size > maxWords
  )
}
