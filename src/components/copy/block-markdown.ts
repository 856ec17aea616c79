import type { Element, ElementContent } from 'hast'
import { eachElement } from '../../base/each-element.js'
import { textOf } from '../../base/text-of.js'
import { afterNumber, bullet } from '../../lines/markers.js'
import { withoutInvisible } from '../../base/invisible.js'
import { codeIn } from './drawn-text.js'
import { fenceFor, inlineToMarkdown, lineToMarkdown } from './inline-markdown.js'
import {
  captionsOf,
  elementsIn,
  isAlertTitle,
  isBlock,
  isMath,
  isNotes,
  languageOf,
  toElement,
} from './nodes.js'
import { tableToMarkdown } from './table-text.js'

/** Where a backslash keeps a line of text from starting a block. The group is what stands before that. */
const blockStart = new RegExp(
  String.raw`^(?:(\d{1,9})(?=${afterNumber}(?: |$))|(?=(?:#{1,6}|${bullet})(?: |$)|>|[-=|:][-=|: ]*$))`,
  'gm',
)

/** A display formula of several lines, which it keeps as a block of its own. */
const displayInLines = /^(?:\$\$|\\\[|\\begin).*\n/

/** The markers of lists. One that follows another of its kind gets the second, or the two would join. */
const markers = { ul: '-*', ol: '.)' }

/** The blocks in an element, as markdown. */
export function toMarkdown(parent: Element, gap = '\n\n'): string {
  const written: string[] = []
  let lastMarker = ''
  for (const block of blocksIn(parent)) {
    const ofKind = block.tagName === 'ul' || block.tagName === 'ol' ? markers[block.tagName] : ''
    const marker = ofKind.charAt(ofKind[0] === lastMarker ? 1 : 0)
    const markdown = marker ? writeList(block, marker) : writeBlock(block)
    if (!markdown) continue
    written.push(markdown)
    lastMarker = marker
  }
  return written.join(gap)
}

/** The blocks that markdown has. Wrappers are left out, and each run of words is a paragraph. */
function blocksIn(parent: Element): Element[] {
  const blocks: Element[] = []
  let words: ElementContent[] | undefined
  for (const child of parent.children) {
    if (child.type === 'element' && holdsBlock(child)) {
      words = undefined
      const isWrapper = !/^(?:blockquote|code|h[1-6r]|[ou]l|pre|table)$/.test(child.tagName)
      if (!isWrapper || isNotes(child)) blocks.push(child)
      else for (const block of blocksIn(child)) blocks.push(block)
    } else {
      if (!words) blocks.push(toElement('p', {}, (words = [])))
      words.push(child)
    }
  }
  return blocks
}

function holdsBlock(node: Element): boolean {
  if (node.tagName === 'code') return isMath(node) && displayInLines.test(textOf(node))
  return isBlock(node) || (node.tagName !== 'a' && elementsIn(node).some(holdsBlock))
}

function writeBlock(block: Element): string {
  const { tagName } = block
  if (isNotes(block)) return writeNotes(block)
  if (tagName === 'p') return writeParagraph(block)
  if (isMath(block)) return withoutInvisible(textOf(block))
  if (tagName === 'hr') return '---'
  if (tagName === 'pre') return writeCode(block)
  if (tagName === 'blockquote') return writeQuote(block)
  if (tagName === 'table') return writeTable(block)
  return `${'#'.repeat(Number(tagName[1]))} ${lineToMarkdown(block)}`
}

function writeParagraph({ children }: Element): string {
  return inlineToMarkdown(children)
    .replace(blockStart, '$1\\')
    .replace(/\n+/g, (ends) => (ends.length > 1 ? '\n\n' : '  \n'))
}

function writeCode(pre: Element): string {
  const code = withoutInvisible(codeIn(pre))
  const classes = Array.from(eachElement(pre), ([node]) => node.properties.className)
  const language = languageOf([pre.properties.className, classes].flat()).replaceAll('`', '')
  const fence = fenceFor(code, 3)
  return `${fence}${language}\n${code && `${code}\n`}${fence}`
}

function writeQuote(quote: Element): string {
  const content = quote.properties.dataAlert ? writeAlert(quote) : toMarkdown(quote)
  return content.replace(/^(?=(.?))/gm, (_, first) => (first ? '> ' : '>'))
}

/** Its marker takes the place of its title. */
function writeAlert(alert: Element): string {
  const kind = String(alert.properties.dataAlert).toUpperCase()
  const children = alert.children.filter((node) => !isAlertTitle(node))
  return `[!${kind}]\n${toMarkdown({ ...alert, children })}`
}

function writeTable(table: Element): string {
  return [...captionsOf(table).map(writeParagraph), tableToMarkdown(table)].join('\n\n')
}

function writeList(list: Element, marker: string): string {
  const items = elementsIn(list)
  const isLoose = items.some((item) => elementsIn(item).some(({ tagName }) => tagName === 'p'))
  const gap = isLoose ? '\n\n' : '\n'
  let next = Number(list.properties.start ?? 1)
  const written = items.map((item) => {
    const number = Number(item.properties.value ?? next)
    next = number + 1
    const prefix = `${list.tagName === 'ol' ? number : ''}${marker} `
    return hang(prefix, toMarkdown(item, endsAtNextLine(item) ? gap : '\n\n'), prefix.length)
  })
  return written.join(gap)
}

/** Whether each block of an item ends with no blank line. A list, a quote or a table would take in what follows. */
function endsAtNextLine(item: Element): boolean {
  const names = blocksIn(item).map(({ tagName }) => tagName)
  return names.every((name, index) => {
    const next = names[index + 1]
    return !next || name === 'pre' || (name === 'p' && next !== 'p' && next !== 'hr')
  })
}

function writeNotes(section: Element): string {
  const notes = blocksIn(section).flatMap((block) =>
    block.tagName === 'ol' ? elementsIn(block) : [],
  )
  return notes.map((note, index) => hang(`[^${index + 1}]: `, toMarkdown(note), 4)).join('\n\n')
}

/** Puts a marker before the first line, and indents the others. */
function hang(marker: string, content: string, indent: number): string {
  return (marker + content.replace(/\n(?=.)/g, `\n${' '.repeat(indent)}`)).trimEnd()
}
