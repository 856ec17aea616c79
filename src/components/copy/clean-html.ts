import type { Element, ElementContent } from 'hast'
import { textOf } from '../../base/text-of.js'
import { escapeAttribute, escapeHtml, noteToHtml } from './cell-value.js'
import { codeIn } from './drawn-text.js'
import { guardFormulas } from './html-formulas.js'
import { captionsOf, isAlertTitle, isBlock, isMath, isNotes } from './nodes.js'
import { rowsToHtml } from './table-text.js'

/** Any other element leaves its content, in a `div` if it is a block. */
const keptName =
  /^(?:a|b|blockquote|br|caption|code|d[dlt]|del|em|h[1-6r]|i|img|ins|kbd|li|mark|[ou]l|p|q|r[pt]|ruby|s|strike|strong|su[bp]|u)$/
const keptAttributes = ['href', 'src', 'alt', 'start', 'value', 'dir']

/** An email has no stylesheet. There is no colour of text or background, so the document's own apply. */
const styles = new Map([
  ['blockquote', 'margin-left:0;padding-left:1em;border-left:3px solid #ccc'],
  ['img', 'max-width:100%'],
])
const codeStyle = 'font-family:monospace;white-space:pre-wrap'
const tableStyle = 'border-collapse:collapse'
const cellStyle = 'border:1px solid #ccc;padding:4px 8px'

/** The content of an element as HTML for an email or a document, with no class, id or title. */
export function toHtml(parent: Element): string {
  return parent.children.map((node) => write(node) + (isBlock(node) ? '\n' : '')).join('')
}

function write(node: ElementContent): string {
  if (node.type !== 'element' || isMath(node)) return escapeHtml(textOf(node))
  const { tagName, properties } = node
  if (tagName === 'table') return writeTable(node)
  if (tagName === 'input') return properties.checked ? '☑' : '☐'
  if (tagName === 'pre')
    return `<pre style="${codeStyle}"><code>${escapeHtml(codeIn(node))}</code></pre>`
  if (tagName === 'summary' || isAlertTitle(node)) return `<p><strong>${toHtml(node)}</strong></p>`
  if (isNotes(node)) return `<hr>${toHtml(node)}`

  const isKept = keptName.test(tagName) && (tagName !== 'a' || properties.href)
  const name = isKept ? tagName : isBlock(node) && 'div'
  if (!name) return toHtml(node)
  const start = `<${name}${attributesOf(node, styles.get(name))}>`
  return /^(?:[bh]r|img)$/.test(name)
    ? start
    : (noteToHtml(node) ?? `${start}${toHtml(node)}</${name}>`)
}

function writeTable(table: Element): string {
  // This too may be pasted into a spreadsheet.
  const contentOf = (cell: Element) => guardFormulas(toHtml(cell), false)
  const rows = rowsToHtml(table, contentOf, (cell) => {
    const { align } = cell.properties
    return attributesOf(cell, align ? `${cellStyle};text-align:${align}` : cellStyle)
  })
  const captions = captionsOf(table).map((caption) => guardFormulas(write(caption), false))
  return `<table${attributesOf(table, tableStyle)}>${captions.join('')}${rows}</table>`
}

function attributesOf({ properties }: Element, style: string | undefined): string {
  return [...keptAttributes.map((name) => [name, properties[name]]), ['style', style]]
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`)
    .join('')
}
