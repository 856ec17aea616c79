import { toHtml } from '../../components/copy/clean-html.js'
import { drawnText } from '../../components/copy/drawn-text.js'
import { readPage } from '../../components/copy/read-page.js'
import { findSelectedNodes, hasSelectedText } from './selected-nodes.js'

/**
 * Copies each selected formula as its source. The browser would give its hidden MathML, and then
 * its symbols in the order in which they are stacked. Any other selection is left to the browser.
 */
export function copySelection(event: ClipboardEvent, onPage: readonly Element[]): void {
  const { clipboardData, defaultPrevented } = event
  if (defaultPrevented || !clipboardData) return
  const ranges = selectedRanges(event)
  const selected = findSelectedNodes(ranges)
  const isSelected = (formula: Element) =>
    hasSelectedText(formula.querySelector('.katex-html') ?? formula, selected)
  const formulas = onPage.filter(isSelected)
  if (formulas.length === 0) return

  // A selection may reach into a formula, and take none of its symbols.
  const leftOut = new Set<Node>(onPage.filter((formula) => !isSelected(formula)))
  const tree = readPage(rootOf(ranges, formulas), (node) =>
    leftOut.has(node) ? undefined : selected.get(node),
  )
  clipboardData.setData('text/plain', drawnText(tree, { partsParagraphs: true }))
  clipboardData.setData('text/html', toHtml(tree))
  event.preventDefault()
}

/** Firefox has several, as it leaves out what cannot be selected. */
function selectedRanges(event: Event): Range[] {
  const target = event.composedPath()[0] as Element
  if (target.matches?.('input, textarea')) return []
  // Chromium keeps the selection of a shadow tree apart.
  const tree = target.getRootNode() as Partial<Document>
  const selection = tree.getSelection?.() ?? target.ownerDocument?.getSelection()
  return Array.from({ length: selection?.rangeCount ?? 0 }, (_, at) => selection!.getRangeAt(at))
}

/** What holds the whole selection. A part of a formula stands for all of it, and rows need their table. */
function rootOf(ranges: readonly Range[], formulas: readonly Element[]): Node {
  const whole = ranges[0]!.cloneRange()
  whole.setEnd(ranges.at(-1)!.endContainer, ranges.at(-1)!.endOffset)
  const common = whole.commonAncestorContainer as Element
  const table = common.matches?.('thead, tbody, tr') && common.closest('table')
  return formulas.find((formula) => formula.contains(common)) ?? (table || common)
}
