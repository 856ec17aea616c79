import type { Paragraph, PhrasingContent, Root } from 'mdast'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { attention } from 'micromark-core-commonmark'
import { gfmAutolinkLiteral } from 'micromark-extension-gfm-autolink-literal'
import { gfmFootnote } from 'micromark-extension-gfm-footnote'
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough'
import { gfmTable } from 'micromark-extension-gfm-table'
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item'
import type { Construct, Extension } from 'micromark-util-types'
import { matchAt } from '../../base/lines.js'
import { delimiterRow } from '../../lines/line.js'
import { findAutolinks, guardAutolink, mapText, openLabel } from './autolink-guard.js'
import { isInTable } from './place.js'
import type { BlockName, InlineName, Rule } from './rule.js'
import { choose, run, startingAt, toConstruct } from './steps.js'

/** Gives a construct as the rules of one parse change it. */
export type Change = (name: BlockName | InlineName, construct: Construct) => Construct

const autolinks = gfmAutolinkLiteral()
const [address, protocol] = autolinks.text!['h'.charCodeAt(0)] as [Construct, Construct]
const [, www] = autolinks.text!['w'.charCodeAt(0)] as [Construct, Construct]
const guardedAddress = outsideLabels(address)
const addresses = {
  text: Object.fromEntries(Object.keys(autolinks.text!).map((code) => [code, guardedAddress])),
}
const footnotes = gfmFootnote()
const taskItems = gfmTaskListItem()
const table = gfmTable().flow!.null as Construct
const [autolinkNodes, footnoteNodes, strikethroughNodes, tableNodes, taskNodes] = gfmFromMarkdown()
const { transforms, ...urlNodes } = autolinkNodes!
const aboveDelimiterRow = new RegExp(`[^\\n]*${delimiterRow.source}`, 'y')

/**
 * The parts of GFM that can match in a text. micromark tries an address at every word, and sets up
 * every construct for each parse, so leaving out the others halves its work.
 */
export function gfmFor(source: string, change: Change, singleTilde: boolean): Rule[] {
  const parts: Rule[] = []
  const emphasis = change('attention', attention)
  if (emphasis !== attention) parts.push({ tokens: { text: startingAt('*_', emphasis) } })
  if (/:\/\/|www\./i.test(source)) {
    const atH = startingAt('hH', outsideLabels(change('url', protocol)))
    const atW = startingAt('wW', outsideLabels(change('url', www)))
    parts.push({ tokens: { text: { ...atH, ...atW } }, tree: urlNodes })
  }
  if (source.includes('@')) parts.push({ tokens: addresses, tree: urlNodes })
  if (source.includes('[^')) parts.push({ tokens: footnotes, tree: footnoteNodes! })
  if (source.includes('~')) {
    const tokens = mapText(gfmStrikethrough({ singleTilde }), (it) => change('strikethrough', it))
    parts.push({ tokens, tree: strikethroughNodes! })
  }
  if (/\[[\sx]/i.test(source)) parts.push({ tokens: taskItems, tree: taskNodes! })
  if (delimiterRow.test(source))
    parts.push({
      tokens: { flow: { null: lookingAhead(change('table', table)) } },
      tree: tableNodes!,
    })
  return parts
}

/** Whether an extension has autolinks, tables, footnotes and strikethrough. Names are not sure. */
export function isGfm(extension: Extension): boolean {
  const { document, flow, text } = extension
  const hasOthers = flow?.null && document?.['['.charCodeAt(0)] && text?.['~'.charCodeAt(0)]
  return Boolean(hasOthers) && findAutolinks(extension).length > 0
}

/** Each try of an autolink splits the text into one more token, so in a label there is none. */
function outsideLabels(autolink: Construct): Construct {
  return {
    ...guardAutolink(autolink),
    previous(code) {
      return autolink.previous!.call(this, code) && !openLabel(this)
    },
  }
}

/** A table is tried at every line, and reads all of it before it fails. This looks at the next first. */
function lookingAhead(construct: Construct): Construct {
  const step = choose((place) => {
    const mayMatch = isInTable(place) || matchAt(aboveDelimiterRow, place.source, place.offset)
    return mayMatch ? run(construct) : undefined
  })
  return toConstruct(step, construct)
}

/** GFM's second search for bare URLs, which works on the value of a text node and loses its position. */
export function findBareUrls(value: string): PhrasingContent[] {
  const paragraph: Paragraph = { type: 'paragraph', children: [{ type: 'text', value }] }
  for (const transform of transforms!) transform(paragraph as unknown as Root)
  return paragraph.children
}
