import type { Element, ElementContent } from 'hast'
import { isBlock, isCell } from './nodes.js'

interface TextOptions {
  /** Gives other text for a node. `before` is the last piece of text, and `next` the node after it. */
  rewrite?: (
    node: ElementContent,
    before: string,
    next: ElementContent | undefined,
  ) => string | undefined
  /** Whether a paragraph or a heading has a blank line above and below it. */
  partsParagraphs?: boolean
}

/** The text in an element, with a line end wherever the browser starts a line, and a tab between cells. */
export function drawnText(root: Element, options: TextOptions = {}): string {
  const { rewrite, partsParagraphs } = options
  const pieces: string[] = []
  /** They are written only when more text comes. */
  let lineEnds = 0

  function add(piece: string): void {
    if (!piece) return
    const last = pieces.at(-1)
    // Code and `br` end their own line.
    if (last && lineEnds > 0) pieces.push('\n'.repeat(lineEnds - (last.endsWith('\n') ? 1 : 0)))
    pieces.push(piece)
    lineEnds = 0
  }

  function visitChildren({ children }: Element, after?: ElementContent): void {
    let cells = 0
    for (const [index, node] of children.entries()) {
      const next = children[index + 1] ?? after
      const rewritten = rewrite?.(node, pieces.at(-1) ?? '', next)
      if (rewritten !== undefined) add(rewritten)
      else if (node.type === 'text') add(node.value)
      else if (node.type === 'element') {
        if (isCell(node) && cells++ > 0) add('\t')
        visit(node, next)
      }
    }
  }

  function visit(node: Element, next: ElementContent | undefined): void {
    if (node.tagName === 'br') return add('\n')
    const isParted = partsParagraphs && /^(?:p|h\d)$/.test(node.tagName)
    const around = isParted ? 2 : isBlock(node) ? 1 : 0
    lineEnds = Math.max(lineEnds, around)
    visitChildren(node, around > 0 ? undefined : next)
    lineEnds = Math.max(lineEnds, around)
  }

  visitChildren(root)
  return pieces.join('')
}

/** The content of a block of code, with no last line end. */
export function codeIn(pre: Element): string {
  return drawnText(pre).replace(/\n$/, '')
}
