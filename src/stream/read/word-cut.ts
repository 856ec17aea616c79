import type { Paragraph, Text } from 'mdast'
import { childrenOf, endOf, startOf, type AnyNode, type Point } from '../../markdown/nodes.js'
import type { Parser } from '../../markdown/parser.js'
import { findOpener } from '../../markdown/syntax/syntax.js'
import type { Cut } from './cut.js'

/** Only this much of a text node is searched for a place to cut. */
const reach = 80

export interface WordCut {
  point: Point
  settled: number
  words: Text
}

/** Finds the last start of a word in a paragraph before which no inline syntax is left open. */
export function findWordCut(
  paragraph: Paragraph,
  text: string,
  previous: Cut,
  { syntaxes, beforeWord }: Parser,
): WordCut | undefined {
  // `[a]: b` may yet be a definition, also where its label is a link already.
  const [first] = paragraph.children
  if (first?.type === 'linkReference' && text[endOf(first)] === ':') return undefined

  const level = previous.path.at(-1)!
  const resumes = previous.words && startOf(level.node) === startOf(paragraph)
  const from = resumes ? previous.point.offset! : startOf(paragraph)
  let best: { node: Text; index: number; offset: number } | undefined

  /** Where the first thing that may still open stands in a node, or `Infinity`. */
  const openAt = (node: AnyNode): number => {
    if (node.type === 'hardmarkInert' || ('isOpen' in node && node.isOpen)) return startOf(node)
    if (node.type !== 'text') return Math.min(...childrenOf(node).map(openAt))
    const start = Math.max(from, startOf(node))
    // The character after the node has a say in whether its last one opens anything.
    const opener = start + findOpener(syntaxes, text.slice(start, endOf(node) + 1))
    return opener < endOf(node) ? opener : Infinity
  }

  for (let index = resumes ? level.settled : 0; index < paragraph.children.length; index++) {
    const node = paragraph.children[index]!
    const open = openAt(node)
    const offset = node.type === 'text' ? lastWordStart(node, text, [from, open], beforeWord) : -1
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
  const value = node.value.slice(0, -after)
  return {
    point,
    settled: best.index,
    words: { type: 'text', value, position: { start: node.position!.start, end: point } },
  }
}

/** The node's value must be its source from the word on, or we could not tell where to split it. */
function lastWordStart(
  node: Text,
  text: string,
  [from, open]: [number, number],
  beforeWord: RegExp,
): number {
  const end = Math.min(open, endOf(node))
  const start = Math.max(from, startOf(node), end - reach)
  let offset = -1
  for (const match of text.slice(start, end).matchAll(beforeWord))
    offset = start + match.index + match[0].length
  const rest = text.slice(offset - 1, endOf(node))
  return offset >= 0 && !/[&\\\n]/.test(rest) && node.value.endsWith(rest) ? offset : -1
}
