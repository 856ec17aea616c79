import type { Element, ElementContent } from 'hast'
import { textOf } from '../../base/text-of.js'
import { withoutInvisible } from '../../base/invisible.js'
import { isHttp, parseUrl } from '../../policy/url.js'
import { drawnText } from './drawn-text.js'
import { guardFormulas } from './html-formulas.js'
import { noteOf } from './nodes.js'

// As plain text, `10<sup>3</sup>` would be 103, and `12[^1]` would be 121.

/** The elements without which a number would read as another. */
const changesValue = /^(?:su[bp]|del|s|strike)$/
/** What is raised, but is no power: `1st`, `[1]`, `*` or `™`. */
const noPower = /^(?:st|nd|rd|th|\[.*\]|[^\p{L}\p{N}+−-]*)$/u
/** It needs no parentheses after `^` or `_`. */
const oneTerm = /^[+−-]?(?:[\d.]+|\p{L}+)?$|^\(.*\)$/u

/** A cell as plain text, in which each number has the value that is shown. */
export function cellToText(cell: Element): string {
  return withoutInvisible(drawnText(cell, { rewrite: forText })).trim()
}

function forText(node: ElementContent, before: string, next: ElementContent | undefined) {
  if (node.type !== 'element' || !changesValue.test(node.tagName)) return undefined
  const followsDigit = /\d/.test(before.slice(-1))
  const precedesDigit = next !== undefined && /^\d/.test(textOf(next))
  if (noteOf(node) !== undefined) return followsDigit && precedesDigit ? ' ' : ''

  const text = drawnText(node, { rewrite: forText })
  const term = oneTerm.test(text) && !precedesDigit ? text : `(${text})`
  if (node.tagName === 'sup') return noPower.test(text) ? text : `^${term}`
  if (node.tagName === 'sub') return followsDigit || precedesDigit ? `_${term}` : text
  // What is struck out may touch what takes its place.
  const gapAt = (neighbour: string) => (/[\p{L}\p{N}]/u.test(neighbour) ? ' ' : '')
  return gapAt(before.slice(-1)) + text + gapAt(next ? textOf(next).charAt(0) : '')
}

/** For a spreadsheet or a document. It has no image and no formula. */
export function cellToHtml(cell: Element): string {
  const lines = drawnText(cell, { rewrite: forHtml }).trim().split('\n')
  return guardFormulas(lines.map((line) => line.replace(/\s+/g, ' ').trim()).join('<br>'), true)
}

function forHtml(node: ElementContent): string | undefined {
  if (node.type !== 'element') return escapeHtml(textOf(node))
  const { tagName, properties } = node
  const content = () => drawnText(node, { rewrite: forHtml })
  if (changesValue.test(tagName)) return noteToHtml(node) ?? `<${tagName}>${content()}</${tagName}>`
  const isLink = tagName === 'a' && /^[^#]/.test(String(properties.href ?? ''))
  const url = isLink ? parseUrl(String(properties.href), document.baseURI) : undefined
  return isHttp(url) ? `<a href="${escapeAttribute(url)}">${content()}</a>` : undefined
}

/** A spreadsheet drops the `sup`, and the brackets keep the mark apart from a number. */
export function noteToHtml(node: Element): string | undefined {
  const note = noteOf(node)
  return note === undefined ? undefined : `<sup>[${escapeHtml(note)}]</sup>`
}

export function escapeHtml(text: string): string {
  return withoutInvisible(text)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
}

export function escapeAttribute(value: unknown): string {
  return escapeHtml(String(value)).replaceAll('"', '&quot;')
}
