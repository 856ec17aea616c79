import type { Element, ElementContent } from 'hast'
import { textOf } from '../../base/text-of.js'
import { mathClass } from '../../markdown/nodes.js'
import { defuseLine, toCsv } from './csv.js'
import { withoutInvisible } from './invisible.js'
import { drawnText } from './seen.js'

export function tableToMarkdown(table: Element): string {
  const [head = [], ...body] = rowsOf(table)
  const line = (cells: string[]) => `| ${cells.join(' | ')} |`
  const row = (cells: Element[]) =>
    line(cells.map((cell) => inline(cell.children).trim().replaceAll('|', '\\|')))
  const rules = head.map(({ properties }) => alignments.get(properties.align) ?? '---')
  return [row(head), line(rules), ...body.map(row)].join('\n')
}

export function tableToCsv(table: Element): string {
  return toCsv(rowsOf(table).map((cells) => cells.map(textIn)))
}

/** For a spreadsheet or a document. Its cells hold text alone: no link, no image and no formula. */
export function tableToHtml(table: Element): string {
  const rows = rowsOf(table).map((cells) => `<tr>${cells.map(cellToHtml).join('')}</tr>`)
  return `<table>${rows.join('')}</table>`
}

function cellToHtml(cell: Element): string {
  const name = cell.tagName === 'th' ? 'th' : 'td'
  const lines = textIn(cell)
    .split('\n')
    .map((line) => defuseLine(line.replace(/\s+/g, ' ').trim()))
    .map((line) => line.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))
  return `<${name}>${lines.join('<br>')}</${name}>`
}

function textIn(cell: Element): string {
  return withoutInvisible(drawnText(cell)).trim()
}

const alignments = new Map<unknown, string>([
  ['left', ':--'],
  ['center', ':-:'],
  ['right', '--:'],
])

const markers = new Map([
  ['strong', '**'],
  ['em', '*'],
  ['del', '~~'],
])

function rowsOf(parent: Element): Element[][] {
  const elements = (node: Element) => node.children.filter((child) => child.type === 'element')
  return elements(parent).flatMap((child) =>
    child.tagName === 'tr'
      ? [elements(child)]
      : /^t(head|body|foot)$/.test(child.tagName)
        ? rowsOf(child)
        : [],
  )
}

function inline(nodes: readonly ElementContent[]): string {
  return nodes
    .map((node) => (node.type === 'element' ? inlineElement(node) : escape(textOf(node))))
    .join('')
}

function inlineElement(node: Element): string {
  const { tagName, properties } = node
  const target = (url: unknown) => `(${String(url).replace(/[()]/g, '\\$&')})`
  if (tagName === 'br') return '<br>'
  if (tagName === 'img')
    return `![${escape(String(properties.alt ?? ''))}]${target(properties.src)}`
  if (tagName === 'a' && properties.href)
    return `[${inline(node.children)}]${target(properties.href)}`
  if (tagName === 'code') {
    const code = withoutInvisible(textOf(node)).replaceAll('\n', ' ')
    if (String(properties.className) === mathClass) return code
    const fence = '`'.repeat(
      (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1,
    )
    return fence.length > 1 ? `${fence} ${code} ${fence}` : fence + code + fence
  }
  const marker = markers.get(tagName) ?? ''
  return marker + inline(node.children) + marker
}

/** An underscore inside a word, which is plain, or else in the group what markdown would read. */
const wordOrSyntax = /[\p{L}\p{N}]_(?=[\p{L}\p{N}])|([\\`*_[\]<]|~(?=~)|&(?=#?\w+;))/gu

function escape(text: string): string {
  return withoutInvisible(text)
    .replace(wordOrSyntax, (all, syntax) => (syntax ? `\\${all}` : all))
    .replaceAll('\n', ' ')
}
