import type { Text } from 'mdast'
import { endOf, origin, startOf, type AnyNode, type Point } from '../../markdown/nodes.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'

/**
 * A place from which the parser can go on without reading what came before. Whatever is appended to
 * the text, `context` followed by the text from `point` parses as the whole text does from there.
 */
export interface Cut {
  point: Point
  /** A few characters that leave the parser in the state it had at `point`. */
  context: string
  /** The nodes that `point` lies in, from the root down, and how many children of each are settled. */
  path: Level[]
  /** In a paragraph, the part of a text node that lies before `point`. */
  words?: Text
  /** In code or a literal tag, the part of its value that lies before `point`. */
  value?: string
  /** In a table, the cells of its header. That of the context has one. */
  tableWidth?: number
}

export interface Level {
  node: AnyNode
  settled: number
}

/** Opens a top-level block of indented code, whose first line is then no part of the text. */
export const indentedContext = '\n    x\n'

export function rootCut(root: AnyNode, settled: number, point: Point = origin): Cut {
  // The blank line keeps a later block from being read as front matter, or as starting with a BOM.
  return { point, context: point.offset === 0 ? '' : '\n', path: [{ node: root, settled }] }
}

/** Whether the text after a cut may change how the text before it reads, so that a wider cut is needed. */
export function breaksCut(cut: Cut, rest: string, syntaxes: readonly Syntax[]): boolean {
  const isInBlock = cut.path.length > 1
  return syntaxes.some(
    ({ endsAnyBlock, reachesBack }) =>
      (isInBlock && endsAnyBlock?.(rest)) || (cut.words && reachesBack?.(rest)),
  )
}

/** Whether a code block is fenced. An indented one starts at its indent. */
export function isFence(node: AnyNode, text: string): boolean {
  return node.type === 'code' && /[`~]/.test(text[node.position!.start.offset!] ?? '')
}

/** The last block in a tree that holds no other blocks, and the nodes that it lies in. */
export function lastLeaf(root: AnyNode): { leaf: AnyNode | undefined; parents: AnyNode[] } {
  const parents: AnyNode[] = []
  let node: AnyNode | undefined = root
  while (
    node &&
    'children' in node &&
    /^(root|list|listItem|blockquote|footnoteDefinition)$/.test(node.type)
  ) {
    parents.push(node)
    node = node.children.at(-1)
  }
  return { leaf: node, parents }
}

/** The run of backticks or tildes that opens a fence, and the run that is alone on its last line. */
export function fenceRuns(
  code: AnyNode,
  parents: readonly AnyNode[],
  text: string,
): [opener: string, last: string] {
  const source = text.slice(startOf(code), endOf(code))
  const quotes = parents.filter(({ type }) => type === 'blockquote').length
  const lastLine = source.slice(Math.max(0, source.lastIndexOf('\n')))
  const [, prefix = '', last = ''] = /^\n([ \t>]*)(`+|~+)[ \t]*$/.exec(lastLine) ?? []
  return [/^(`+|~+)/.exec(source)![0], prefix.split('>').length === quotes + 1 ? last : '']
}
