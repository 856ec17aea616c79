/** Characters, lines and arrows in a diagram. Laying one out holds the page, for seconds past these. */
export const maxLength = 10_000
export const maxEdges = 200
const maxLines = 400

/** `-->`, `==>`, `-.-`, `->>`, `..>` and their like. */
const edge = /[-=.~]{2,}|->|-[x)]/g

/** A few characters that ask for a million shapes. */
const costly = [
  /\b(?:space\s*:|columns|ticks)\s*\d{3}/i,
  /^\s*packet[^]*\n\s*[\d\s+-]*\d{5}/i,
  /\btickInterval\s+\d+\s*(?:millisecond|second)/i,
  // Each day of a task is checked against what is excluded.
  /^(?=[^]*\bexcludes\b)[^]*(?:\d{5}[dw]|\d{3}[My])\b/,
]

const frontMatter = /^\s*---[^\S\n]*\n([^]*?)\n\s*---[^\S\n]*\n/
const directive = /%%\{[^]*?\}%%/g
const title = /^\s*title: *["']?(.*?)["']? *$/m

/** What Mermaid is given of a fence: its title and its statements. Gives nothing for one past a limit. */
export function prepareSource(written: string): string | undefined {
  if (written.length > maxLength) return undefined
  const text = written.replaceAll('\r', '\n')
  const [head = '', settings = ''] = frontMatter.exec(text) ?? []
  const body = text.slice(head.length).replace(directive, '').trimStart()
  // What is left may be more configuration, put together by taking some out.
  if (body.startsWith('---') || body.includes('%%{')) return undefined

  const isLarge = body.split('\n').length > maxLines || (body.match(edge)?.length ?? 0) > maxEdges
  if (isLarge || costly.some((pattern) => pattern.test(body))) return undefined
  const name = title.exec(settings)?.[1]?.replace(/["\\%]/g, '')
  return name ? `---\ntitle: "${name}"\n---\n${body}` : body
}
