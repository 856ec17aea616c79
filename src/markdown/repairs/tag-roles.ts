import { optionalEnd, simpleNames, voidNames } from '../../base/html-names.js'
import type { SyntaxOptions } from '../syntax/list.js'
import { tagName } from '../tags/options.js'

// What the repairs of HTML know about a tag.

/** A tag as it is written, and where it stands in a text. */
export interface Tag {
  markup: string
  /** In lower case. */
  name: string
  isEnd: boolean
  start: number
  end: number
  /** The other half of its pair, if that is in the same block. */
  partner?: Tag
}

/** Void elements that do something with no attributes. A bare `<source>` or `<link>` is a placeholder. */
const usefulBare = new Set(['br', 'col', 'hr', 'img', 'input', 'wbr'])

/** Plainly HTML: a formatting element in lower case, or attributes that all have values, unlike `<b and c>`. */
export const plainlyHtml =
  /^<(?:abbr|b|code|del|em|i|ins|kbd|mark|q|s|samp|small|span|strike|strong|sub|sup|u|var|[\w-]+(?:\s+[\w-]+=(?:"[^"]*"|'[^']*'|[^\s>"']+))+)\s*>$/

export const hasAttributes = /^<[^\s/>]+\s+[^\s/>]/
const tagStart = new RegExp(`^<(/?)(${tagName.source})`, 'i')

/** What stands around a tag is looked for in so much text. */
const reach = 80

/** Gives nothing for a comment or a declaration. */
export function readTag(markup: string, start: number, end: number): Tag | undefined {
  const [, slash, name] = tagStart.exec(markup) ?? []
  return name ? { markup, name: name.toLowerCase(), isEnd: slash === '/', start, end } : undefined
}

/** Gives each tag its partner, in place. */
export function pairUp(found: readonly Tag[]): void {
  const open = new Map<string, Tag[]>()
  for (const tag of found) {
    if (!open.has(tag.name)) open.set(tag.name, [])
    const opener = tag.isEnd ? open.get(tag.name)!.pop() : undefined
    if (opener) [opener.partner, tag.partner] = [tag, opener]
    else if (!tag.isEnd && !tag.markup.endsWith('/>')) open.get(tag.name)!.push(tag)
  }
}

export function around({ start, end }: Pick<Tag, 'start' | 'end'>, text: string) {
  const [before, after] = [
    text.slice(Math.max(0, start - reach), start),
    text.slice(end, end + reach),
  ]
  const [startsLine, endsLine] = [/(?:^|\n)[ \t>]*$/.test(before), /^[ \t]*(?:\n|$)/.test(after)]
  return { before, after, startsLine, endsLine }
}

export function isAllowed(name: string, { allowedNames }: SyntaxOptions): boolean {
  return allowedNames?.includes(name) ?? true
}

export function needsNoCloser({ markup, name }: Tag, options: SyntaxOptions): boolean {
  // Listing `s` does not make markup of `Option<S>`.
  const isListed = options.tags.attributes.has(name) && !simpleNames.has(name)
  if (isListed || markup.endsWith('/>')) return true
  if (voidNames.has(name)) return usefulBare.has(name) || /\s/.test(markup)
  return optionalEnd.has(name) && isAllowed(name, options)
}
