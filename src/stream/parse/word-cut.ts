import type { Paragraph, Text } from 'mdast'
import { childrenOf, endOf, startOf, traitsOf, type AnyNode } from '../../markdown/nodes.js'
import { mustParseWhole, type Parser } from '../../markdown/parser.js'
import { cjkPunctuation } from '../../markdown/micromark/cjk.js'
import { isWordCut, type Cut, type Site } from './cut.js'

/** Only this much of a text node is searched for a place to cut. */
const reach = 80
/** What stands right before a word at which a paragraph may be cut. */
const beforeWord = new RegExp(`(?:\\S |${cjkPunctuation.source})(?=[\\p{L}\\p{N}[])`, 'gu')

/** Cuts a paragraph at the last word before which no inline syntax is left open. */
export function findWordCut(paragraph: Paragraph, site: Site): Cut | undefined {
  const { text, parser, previous } = site
  const { node: parent, settled: siblings } = site.path.at(-1)!
  const above = childrenOf(parent)[siblings - 1]
  const gap = above ? paragraph.position!.start.line - above.position!.end.line : Infinity
  if (gap < (above?.type === 'definition' ? 2 : 1)) return undefined
  // Right below a table, a pipe would still make a row of its first line.
  if (above?.type === 'table' && gap === 1 && !text.includes('\n', startOf(paragraph)))
    return undefined
  // `[a]: b` may yet be a definition, also where its label is a link already.
  const [first] = paragraph.children
  if (first?.type === 'linkReference' && text[endOf(first)] === ':') return undefined

  const level = previous.path.at(-2)!
  const resumes = isWordCut(previous) && startOf(level.node) === startOf(paragraph)
  const from = resumes ? previous.point.offset! : startOf(paragraph)
  if (mustParseWhole(parser, text.slice(from))) return undefined
  let best: { node: Text; index: number; offset: number } | undefined

  /** Where the first thing that may still open stands in a node, or `Infinity`. */
  const openAt = (node: AnyNode): number => {
    if (node.type === 'hardmarkInert' || traitsOf(node).isOpen) return startOf(node)
    if (node.type !== 'text') return Math.min(...childrenOf(node).map(openAt))
    const start = Math.max(from, startOf(node))
    // The character after the node has a say in whether its last one opens anything.
    const opener = start + findOpener(text.slice(start, endOf(node) + 1), parser)
    return opener < endOf(node) ? opener : Infinity
  }

  for (let index = resumes ? level.settled : 0; index < paragraph.children.length; index++) {
    const node = paragraph.children[index]!
    const open = openAt(node)
    const offset = node.type === 'text' ? lastWordStart(node, text, from, open) : -1
    if (offset >= 0) best = { node: node as Text, index, offset }
    if (open < Infinity) break
  }
  if (!best) return undefined

  // With a pipe before it, the line may yet turn out to be a table's header.
  const passed = text.slice(from, best.offset)
  if (passed.includes('|', passed.lastIndexOf('\n') + 1)) return undefined

  const { node } = best
  const { line, column } = node.position!.end
  const after = endOf(node) - best.offset
  const point = { line, column: column - after, offset: best.offset }
  const settled = node.value.slice(0, node.value.length - after)
  const head = { ...node, position: { start: node.position!.start, end: point } }
  const path = [...site.path, { node: paragraph, settled: best.index }, { node: head, settled: 0 }]
  const word = `x${settled.at(-1)}`
  const context = site.lines + site.prefix + word
  return { point, context, path, value: { settled, fromContext: word.length } }
}

function findOpener(text: string, { streaming }: Parser): number {
  const matches = streaming.map(({ opener }) => opener?.exec(text))
  return Math.min(...matches.map((it) => (it ? it.index + (it[1]?.length ?? 0) : Infinity)))
}

/** The node's value must be its source from the word on, or we could not tell where to split it. */
function lastWordStart(node: Text, text: string, from: number, open: number): number {
  const end = Math.min(open, endOf(node))
  const start = Math.max(from, startOf(node) - 1, end - reach)
  let offset = -1
  // The word may be the start of the next node, as a bare URL is.
  const searched = text.slice(start, open > end ? end + 1 : end)
  for (const match of searched.matchAll(beforeWord)) offset = start + match.index + match[0].length
  const rest = text.slice(offset - 1, endOf(node))
  return offset > startOf(node) && !/[&\\\n]/.test(rest) && node.value.endsWith(rest) ? offset : -1
}
