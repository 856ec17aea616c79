import type { Element as TreeElement, ElementContent, Text } from 'hast'
import { drawnTex } from './drawn-tex.js'
import { hides, isControl } from './left-out.js'
import { isBlock, isCell, toElement, toFormula, toText } from './nodes.js'
import { propertiesOf } from './page-properties.js'
import { isHidden, seenPart } from './seen.js'
import { sources } from './sources.js'

/** Gives the part of a text node that is wanted, or nothing for a node that is left out. */
export type PartOf = (node: Node) => string | undefined

/** Makes a tree of what the reader sees of a node, with white space as it is drawn. */
export function readPage(root: Node, partOf: PartOf = (node) => node.nodeValue ?? ''): TreeElement {
  const outer = root.nodeType === Node.ELEMENT_NODE ? (root as Element) : root.parentElement
  const ofRoot = outer ? getComputedStyle(outer) : undefined
  /** The text that ends in a space, which is not drawn if the line ends there. */
  let spaced: Text | undefined
  let startsLine = true

  function endLine(): void {
    if (spaced) spaced.value = spaced.value.slice(0, -1)
    spaced = undefined
    startsLine = true
  }

  function goOn(text?: Text): void {
    spaced = text?.value.endsWith(' ') ? text : undefined
    startsLine = false
  }

  function readChildren(parent: Node, place: Place): ElementContent[] {
    const children: ElementContent[] = []
    for (let child = parent.firstChild; child; child = child.nextSibling)
      read(child, place, children)
    return children
  }

  function read(node: Node, place: Place, siblings: ElementContent[]): void {
    const part = partOf(node)
    if (part === undefined) return
    if (node.nodeType === Node.TEXT_NODE) return readText(part, place, siblings)
    if (node.nodeType === Node.ELEMENT_NODE) return readElement(node as Element, place, siblings)
    for (const child of readChildren(node, place)) siblings.push(child)
  }

  function readText(written: string, { isCode, keepsLines }: Place, siblings: ElementContent[]) {
    if (isCode) return addText(written, siblings, false)
    const lines = keepsLines ? written.split('\n') : [written]
    for (const [index, line] of lines.entries()) {
      if (index > 0 && !startsLine) {
        endLine()
        siblings.push(toElement('br', {}, []))
      }
      const collapsed = line.replace(/[ \t\n]+/g, ' ')
      addText(startsLine || spaced ? collapsed.replace(/^ /, '') : collapsed, siblings, true)
    }
  }

  function addText(value: string, siblings: ElementContent[], isCollapsible: boolean): void {
    if (!value) return
    // React leaves a text in several nodes.
    const last = siblings.at(-1)
    const text = last?.type === 'text' ? last : toText('')
    if (text !== last) siblings.push(text)
    text.value += value
    goOn(isCollapsible ? text : undefined)
  }

  function readElement(element: Element, outside: Place, siblings: ElementContent[]): void {
    const style = getComputedStyle(element)
    const node = toElement(nameOf(element, style, outside), propertiesOf(element), [])
    if (element === root) node.properties.hidden = false
    else if (isControl(element, root) || isHidden(node) || hides(style, ofRoot)) return

    const standIn = standInFor(element)
    const endsLines = isBlock(node) || isCell(node) || node.tagName === 'br'
    if (endsLines) endLine()
    if (standIn || /^(?:img|input)$/.test(node.tagName)) goOn()
    node.children = standIn ? [standIn] : readChildren(element, placeIn(node, style, outside))
    if (endsLines) endLine()
    siblings.push(node)
  }

  const children: ElementContent[] = []
  const isCode = Boolean(root.parentElement?.closest('pre'))
  read(root, { isCode, keepsLines: false, isInRow: false }, children)
  endLine()
  const content = isCode ? [toElement('pre', {}, children)] : children
  return seenPart(toElement('div', {}, content), null)
}

interface Place {
  isCode: boolean
  /** Whether a line end in the text is drawn. */
  keepsLines: boolean
  /** Whether the parent may lay out blocks side by side. */
  isInRow: boolean
}

function placeIn({ tagName }: TreeElement, style: CSSStyleDeclaration, outside: Place): Place {
  return {
    isCode: outside.isCode || tagName === 'pre',
    keepsLines: /pre|break-spaces/.test(style.whiteSpace),
    isInRow: /flex|grid|inline-/.test(style.display),
  }
}

/** A caller's renderers may draw a block with any element. */
function nameOf(element: Element, style: CSSStyleDeclaration, { isCode, isInRow }: Place): string {
  const { localName } = element
  const hasLines =
    localName === 'code' && /pre/.test(style.whiteSpace) && element.textContent!.includes('\n')
  if (hasLines && !isCode) return 'pre'
  if (localName === 'div' && style.display.startsWith('inline')) return 'span'
  const isWrapper = /^(?:span|article|aside|fig\w+|footer|header|main|nav)$|-/.test(localName)
  const isOwnLine = /^(?:block|flex|flow-root|grid)$/.test(style.display) && !isInRow
  return isWrapper && isOwnLine ? 'div' : localName
}

/** What is copied in the place of a formula, a diagram or a chip of colour. */
function standInFor(element: Element): ElementContent | undefined {
  const label = element.matches('[data-hardmark=color-chip]') && element.getAttribute('aria-label')
  if (label) return toText(label)
  if (element.matches('[data-hardmark=math-source]')) return toFormula(element.textContent!)
  // These are from a caller's rehype-katex.
  const tex = element.matches('.katex') && element.querySelector('annotation')?.textContent
  const dollars = tex && element.closest('.katex-display') ? '$$' : '$'
  return sources.get(element) ?? (tex ? toFormula(dollars + drawnTex(tex) + dollars) : undefined)
}
