import type { Element, ElementContent } from 'hast'
import { textOf } from '../../base/text-of.js'
import { withoutInvisible } from '../../base/invisible.js'
import { drawnText } from './drawn-text.js'
import { isMath, noteOf, toElement } from './nodes.js'

const markers = new Map([
  ['strong', '**'],
  ['b', '**'],
  ['em', '*'],
  ['i', '*'],
  ['del', '~~'],
  ['s', '~~'],
  ['strike', '~~'],
])

/**
 * An underscore inside a word, which is plain, or else in the group what markdown would read. Most
 * brackets stay bare, as `\[a\]` is maths to many readers.
 */
const wordOrSyntax =
  /[\p{L}\p{N}]_(?=[\p{L}\p{N}])|([`*_]|\](?=[(:])|\\(?![\p{L}\p{N}])|<(?! )|~(?=~)|&(?=#?\w+;))/gu
/** It would be read as a link. */
const bareUrl = /((?:https?:\/\/|www\.)[^\s`]*[^\s`.,:;!?)])/i

/** The content of a cell or a heading, which has to stay in one line. */
export function lineToMarkdown(parent: Element): string {
  return inlineToMarkdown(parent.children).replaceAll('\n', '<br>')
}

/** Each line end in the result is one that the reader sees. */
export function inlineToMarkdown(nodes: ElementContent[]): string {
  return write(toElement('span', {}, nodes), false).trim()
}

/** A run of backticks that is longer than any in the code, and at least `least` long. */
export function fenceFor(code: string, least: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  return '`'.repeat(Math.max(least, longest + 1))
}

function write(parent: Element, isInLink: boolean): string {
  return drawnText(parent, { rewrite: (node, before) => writeNode(node, before, isInLink) })
}

function writeNode(node: ElementContent, before: string, isInLink: boolean): string | undefined {
  if (node.type !== 'element') {
    const text = isInLink ? toLabel(textOf(node)) : writeText(textOf(node))
    return before.endsWith(']') && /^[(:]/.test(text) ? `\\${text}` : text
  }
  const { tagName, properties } = node
  if (isMath(node)) return inOneLine(textOf(node))
  if (tagName === 'code') return toCodeSpan(inOneLine(textOf(node)))
  if (tagName === 'input') return properties.checked ? '[x]' : '[ ]'
  if (tagName === 'img')
    return `![${toLabel(String(properties.alt ?? ''))}]${toTarget(properties.src)}`

  const note = noteOf(node)
  if (note !== undefined) return `[^${toLabel(note)}]`
  if (/^(?:su[bp]|kbd)$/.test(tagName)) return `<${tagName}>${write(node, isInLink)}</${tagName}>`
  if (tagName === 'a' && properties.href) {
    // After `!` it would be an image, which loads with no click.
    const space = before.endsWith('!') ? ' ' : ''
    return `${space}[${write(node, true)}]${toTarget(properties.href)}`
  }
  const marker = markers.get(tagName)
  return marker && emphasize(write(node, isInLink), marker)
}

/** A marker must touch its words. */
function emphasize(text: string, marker: string): string {
  const words = text.trim()
  return words ? text.replace(words, () => marker + words + marker) : text
}

/** A URL that is shown as text, as a blocked one is, must not become a link where it is pasted. */
function writeText(text: string): string {
  return withoutInvisible(text)
    .split(bareUrl)
    .map((part, index) => (index % 2 ? toCodeSpan(part) : escape(part)))
    .join('')
}

function toCodeSpan(code: string): string {
  const fence = fenceFor(code, 1)
  return fence.length > 1 ? `${fence} ${code} ${fence}` : code && fence + code + fence
}

function toLabel(text: string): string {
  return text
    .split(/([[\]])/)
    .map((part, index) => (index % 2 ? `\\${part}` : escape(part)))
    .join('')
}

function toTarget(url: unknown): string {
  return `(${String(url)
    .replace(/[()\\]/g, '\\$&')
    .replace(/\s/g, encodeURIComponent)})`
}

function escape(text: string): string {
  return inOneLine(text).replace(wordOrSyntax, (all, syntax) => (syntax ? `\\${all}` : all))
}

function inOneLine(text: string): string {
  return withoutInvisible(text).replaceAll('\n', ' ')
}
