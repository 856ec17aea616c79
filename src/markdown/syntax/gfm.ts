import type { Paragraph, PhrasingContent, Root, Text } from 'mdast'
import type { Extension as TreeExtension } from 'mdast-util-from-markdown'
import { gfmFromMarkdown } from 'mdast-util-gfm'
import { attention } from 'micromark-core-commonmark'
import { gfmAutolinkLiteral } from 'micromark-extension-gfm-autolink-literal'
import { gfmFootnote } from 'micromark-extension-gfm-footnote'
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough'
import { gfmTable } from 'micromark-extension-gfm-table'
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item'
import { combineExtensions } from 'micromark-util-combine-extensions'
import type { Construct, Extension } from 'micromark-util-types'
import { guardAutolink, mapText, openLabel } from './autolink-guard.js'
import { cjkPunctuation, endingAtCjk, flankingAtCjk } from './cjk.js'

/** Text without any of these holds no bare URL or address. */
export const mayHoldUrl = /@|:\/\/|www\./i

export interface Gfm {
  syntaxFor: (source: string) => Extension[]
  tree: TreeExtension[]
  /** GFM's second search for bare URLs, which works on text nodes and loses their positions. */
  linkify: (node: Text) => PhrasingContent[]
}

/**
 * Constructs by name, each with something that a text must hold for it to match. micromark tries
 * an address at every word, and sets up every construct for each parse, so
 * leaving out those that cannot match halves its work.
 */
const optional: [name: RegExp, sign: RegExp][] = [
  [/^emailAutolink$/, /@/],
  [/^(protocol|www)Autolink$/, /:\/\/|www\./i],
  [/Footnote/, /\[\^/],
  [/^strikethrough$/, /~/],
  // This is ours, for CJK. Without it, micromark's own is used.
  [/^attention$/, /[\u1100-\uFFFF]/],
]

const delimiterRow = /\n[ \t>]*[-|:][-|: \t]*(\n|$)/

const made = new Map<boolean, Gfm>()

/** GFM, made to work beside CJK text, with its parts at hand. */
export function getGfm(singleTilde: boolean): Gfm {
  if (!made.has(singleTilde)) made.set(singleTilde, createGfm(singleTilde))
  return made.get(singleTilde)!
}

function createGfm(singleTilde: boolean): Gfm {
  const all = combineExtensions([
    { text: { 42: attention, 95: attention } },
    // Their constructs have names since version 2.1, which is why each is a dependency of our own.
    gfmAutolinkLiteral(),
    gfmFootnote(),
    gfmStrikethrough({ singleTilde }),
    gfmTable(),
    gfmTaskListItem(),
  ])
  const full = mapText(all, (construct) => {
    if (/^(attention|strikethrough)$/.test(construct.name!)) return flankingAtCjk(construct)
    if (!construct.name?.endsWith('Autolink')) return construct
    return {
      ...guardAutolink(endingAtCjk(construct)),
      // Each try splits the text into one more token, so in a label there is none.
      previous(code) {
        return construct.previous!.call(this, code) && !openLabel(this)
      },
    }
  })
  const table = (full.flow!.null as Construct[])[0]!
  delete full.flow
  const variants: Extension[] = []
  const tree = gfmFromMarkdown()
  const transforms = tree.flatMap((extension) => extension.transforms ?? [])

  return {
    syntaxFor(source) {
      const absent = optional.reduce(
        (bits, [, sign], index) => bits | (Number(!sign.test(source)) << index),
        0,
      )
      const syntax = (variants[absent] ??= without(
        full,
        optional.filter((_, index) => absent & (1 << index)).map(([name]) => name),
      ))
      return delimiterRow.test(source)
        ? [syntax, { flow: { null: tableIn(source, table) } }]
        : [syntax]
    },
    tree: [
      {
        canContainEols: tree.flatMap((extension) => extension.canContainEols ?? []),
        enter: Object.assign({}, ...tree.map((extension) => extension.enter)),
        exit: Object.assign({}, ...tree.map((extension) => extension.exit)),
      },
    ],
    linkify(node) {
      if (!mayHoldUrl.test(node.value)) return [node]
      const parts = node.value.split(new RegExp(`(?=${cjkPunctuation.source})`))
      const found = parts.flatMap((value) => {
        const paragraph: Paragraph = { type: 'paragraph', children: [{ type: 'text', value }] }
        for (const transform of transforms) transform(paragraph as unknown as Root)
        return paragraph.children
      })
      return found.some((child) => child.type === 'link') ? found : [node]
    },
  }
}

/** A table is tried at every line, and reads all of it before it fails. This looks at the next first. */
function tableIn(source: string, table: Construct): Construct {
  const atNextLine = new RegExp(`[^\\n]*${delimiterRow.source}`, 'y')
  return {
    ...table,
    tokenize(effects, ok, nok) {
      const last = this.events.findLast(
        ([, { type }]) => type !== 'lineEnding' && type !== 'linePrefix',
      )
      atNextLine.lastIndex = this.now().offset
      const mayMatch = last?.[1].type.startsWith('table') || atNextLine.test(source)
      return mayMatch ? table.tokenize.call(this, effects, ok, nok) : nok
    },
  }
}

function without(extension: Extension, names: readonly RegExp[]): Extension {
  const result: Record<string, Record<string, Construct[]>> = {}
  for (const [hook, byCode] of Object.entries(extension as typeof result)) {
    for (const [code, constructs] of Object.entries(byCode)) {
      const kept = constructs.filter(
        (construct) => !names.some((name) => name.test(construct.name ?? '')),
      )
      if (kept.length > 0) (result[hook] ??= {})[code] = kept
    }
  }
  return result
}
