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
import type { Construct, Extension, TokenizeContext } from 'micromark-util-types'
import { guardAutolink, mapText, openLabel } from './autolink-guard.js'
import { wordEndsOf, type ParserExtension, type Syntax } from './syntax.js'
import { codeOf } from './tokens.js'
import { wrapped } from './wrap-blocks.js'

/** Text without any of these holds no bare URL or address. */
export const mayHoldUrl = /@|:\/\/|www\./i

export interface Gfm {
  tokensFor: (source: string, extensions: readonly ParserExtension[]) => Extension[]
  tree: TreeExtension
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
  // This is as we amend it, for CJK and for bold. Without it, micromark's own is used.
  [/^attention$/, /\*\*|[\u1100-\uFFFF]/],
]

/** A line that may be `| --- | :-: |`, in any containers. */
const delimiterRow = /\n[ \t>]*[-|:][-|: \t]*(\n|$)/

/** Setting GFM up takes longer than parsing a short message, so each kind is made once. */
const made = new Map<string, Gfm>()

/** GFM, as the syntaxes amend it, with its parts at hand. */
export function getGfm(syntaxes: readonly Syntax[], singleTilde: boolean): Gfm {
  const amending = syntaxes.filter(({ amend, wordEnd }) => amend || wordEnd)
  const key = [singleTilde, ...amending.map(({ name }) => name)].join()
  if (!made.has(key)) made.set(key, createGfm(amending, singleTilde))
  return made.get(key)!
}

function createGfm(syntaxes: readonly Syntax[], singleTilde: boolean): Gfm {
  const all = combineExtensions([
    { text: { [codeOf('*')]: attention, [codeOf('_')]: attention } },
    // Their constructs have names since version 2.1, which is why each is a dependency of our own.
    gfmAutolinkLiteral(),
    gfmFootnote(),
    gfmStrikethrough({ singleTilde }),
    gfmTaskListItem(),
  ])
  const full = mapText(all, (construct) => {
    const amended = syntaxes.reduce((last, { amend }) => amend?.(last) ?? last, construct)
    return construct.name?.endsWith('Autolink') ? outsideLabels(amended) : amended
  })
  const table = gfmTable().flow!.null as Construct
  /** `full` without some of the optional constructs. Each bit of an index stands for one. */
  const variants: Extension[] = []
  const tree = gfmFromMarkdown()
  const transforms = tree.flatMap((extension) => extension.transforms ?? [])
  const beforeWordEnd = new RegExp(`(?=${wordEndsOf(syntaxes)})`)

  return {
    tokensFor(source, extensions) {
      const absent = optional.filter(([, sign]) => !sign.test(source))
      const index = absent.reduce((bits, entry) => bits | (1 << optional.indexOf(entry)), 0)
      variants[index] ??= without(
        full,
        absent.map(([name]) => name),
      )
      return delimiterRow.test(source)
        ? [
            variants[index],
            { flow: { null: tableIn(source, wrapped('table', table, extensions)) } },
          ]
        : [variants[index]]
    },
    tree: {
      canContainEols: tree.flatMap((extension) => extension.canContainEols ?? []),
      enter: Object.assign({}, ...tree.map((extension) => extension.enter)),
      exit: Object.assign({}, ...tree.map((extension) => extension.exit)),
    },
    linkify(node) {
      if (!mayHoldUrl.test(node.value)) return [node]
      const parts = node.value.split(beforeWordEnd)
      const found = parts.flatMap((value) => {
        const paragraph: Paragraph = { type: 'paragraph', children: [{ type: 'text', value }] }
        for (const transform of transforms) transform(paragraph as unknown as Root)
        return paragraph.children
      })
      return found.some((child) => child.type === 'link') ? found : [node]
    },
  }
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

export function mayHoldTable(source: string): boolean {
  return source.includes('|') && delimiterRow.test(source)
}

/** Whether the line that the parser is at follows a row. */
export function isInTable({ events }: TokenizeContext): boolean {
  const last = events.findLast(([, { type }]) => type !== 'lineEnding' && type !== 'linePrefix')
  return last?.[1].type === 'tableHead' || last?.[1].type === 'tableRow'
}

/** A table is tried at every line, and reads all of it before it fails. This looks at the next first. */
function tableIn(source: string, table: Construct): Construct {
  const atNextLine = new RegExp(`[^\\n]*${delimiterRow.source}`, 'y')
  return {
    ...table,
    tokenize(effects, ok, nok) {
      atNextLine.lastIndex = this.now().offset
      const mayMatch = isInTable(this) || atNextLine.test(source)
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
      if (kept.length > 0) result[hook] = { ...result[hook], [code]: kept }
    }
  }
  return result
}
