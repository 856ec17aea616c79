import type { SelectedNodes } from './selected-nodes.js'

/** Gives the text that stands for an element and all that is in it, if there is one. */
type Substitute = (element: Element) => string | undefined

/** Reads what is selected below `root` as a browser would copy it, but for the substitutes. */
export function readSelection(root: Node, selected: SelectedNodes, substitute: Substitute) {
  // This document has no window, so what is copied into it loads nothing.
  const copies = document.implementation.createHTMLDocument()
  const plain = createPlainText()

  function visit(node: Node, parent: Element): void {
    if (!selected.has(node)) return
    if (node.nodeType === Node.TEXT_NODE) return addText(node, parent)
    if (node.nodeType !== Node.ELEMENT_NODE) return visitChildren(node, parent)

    const element = node as Element
    const style = getComputedStyle(element)
    if (!isCopied(style)) return
    const copy = parent.appendChild(copies.importNode(element))
    if (element.localName === 'br') return plain.add('\n')
    if (style.display === 'table-cell' && element.previousElementSibling) plain.startCell()
    const lineEnds = lineEndsAround(element, style)
    const text = substitute(element)
    plain.endLines(lineEnds)
    if (text === undefined) {
      visitChildren(element, copy)
    } else {
      copy.append(text)
      plain.add(text)
    }
    plain.endLines(lineEnds)
  }

  function visitChildren(node: Node, parent: Element): void {
    for (const child of shownChildren(node)) visit(child, parent)
  }

  function addText(node: Node, parent: Element): void {
    const text = selected.get(node)!
    parent.append(text)
    const { whiteSpace = '' } = node.parentElement ? getComputedStyle(node.parentElement) : {}
    if (/pre|break-spaces/.test(whiteSpace)) plain.add(text)
    else plain.addCollapsed(text)
  }

  visit(root, copies.body)
  const serializer = new XMLSerializer()
  const parts = Array.from(copies.body.childNodes, (part) => serializer.serializeToString(part))
  return { text: plain.read(), html: parts.join('') }
}

/** A closed `details` shows only its first `summary`, and no style says so. */
function shownChildren(node: Node): Iterable<Node> {
  const element = node as Partial<Element>
  if (!element.matches?.('details:not([open])')) return node.childNodes
  const summary = element.querySelector!(':scope > summary')
  return summary ? [summary] : []
}

function isCopied(style: CSSStyleDeclaration): boolean {
  const isSelectable = (style.userSelect ?? style.webkitUserSelect) !== 'none'
  return isSelectable && style.display !== 'none' && style.visibility !== 'hidden'
}

function lineEndsAround({ localName }: Element, { display }: CSSStyleDeclaration): number {
  if (!/^(block|flex|grid|flow-root|list-item|table|table-row)$/.test(display)) return 0
  return /^(p|h\d)$/.test(localName) ? 2 : 1
}

/** Joins pieces of text. What parts two of them is written only when the second comes. */
function createPlainText() {
  const pieces: string[] = []
  let gap = ''

  function add(piece: string): void {
    if (!piece) return
    // Code and `br` end their own line.
    const isLineEnded = pieces.at(-1)?.endsWith('\n')
    if (pieces.length > 0) pieces.push(isLineEnded ? gap.replace(/^[\n ]/, '') : gap)
    pieces.push(piece)
    gap = ''
  }

  function addCollapsed(piece: string): void {
    for (const [index, word] of piece.split(/[ \t\n]+/).entries()) {
      if (index > 0) gap ||= ' '
      add(word)
    }
  }

  function startCell(): void {
    gap = `${gap.replace(' ', '')}\t`
  }

  function endLines(count: number): void {
    if (count > 0 && !gap.startsWith('\n\n')) gap = '\n'.repeat(count)
  }

  return { add, addCollapsed, startCell, endLines, read: () => pieces.join('') }
}
