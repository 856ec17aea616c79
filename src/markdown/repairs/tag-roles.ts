import { optionalEnd, simpleNames, voidNames } from '../../base/html-names.js'
import { tagName, type Tags } from '../tags/options.js'

// Which of HTML's tags are markup without being closed, and which are words.

/** A tag as it is written. */
export interface Tag {
  markup: string
  /** In lower case. */
  name: string
  isEnd: boolean
}

/** Void elements that do something with no attributes. A bare `<source>` or `<link>` is a placeholder. */
const usefulBare = new Set(['br', 'col', 'hr', 'img', 'input', 'wbr'])

/** Elements whose content is not shown, or not read as markdown's. */
export const hidingNames = new Set(['iframe', 'script', 'style', 'template', 'textarea', 'title'])

/** Plainly HTML: a formatting element in lower case, or attributes that all have values, unlike `<b and c>`. */
export const plainlyHtml =
  /^<(?:abbr|b|code|del|em|i|ins|kbd|mark|q|s|samp|small|span|strike|strong|sub|sup|u|var|[\w-]+(?:\s+[\w-]+=(?:"[^"]*"|'[^']*'|[^\s>"']+))+)\s*>$/

const tagStart = new RegExp(`^<(/?)(${tagName.source})`, 'i')

/** Gives nothing for a comment or a declaration. */
export function readTag(markup: string): Tag | undefined {
  const [, slash, name] = tagStart.exec(markup) ?? []
  return name ? { markup, name: name.toLowerCase(), isEnd: slash === '/' } : undefined
}

export type TagRules = ReturnType<typeof createTagRules>

/** `allowedNames` are the elements that the sanitizer keeps, unless it keeps all. */
export function createTagRules(tags: Tags, allowedNames: readonly string[] | null | undefined) {
  const isAllowed = (name: string) => allowedNames?.includes(name) ?? true

  function needsNoCloser({ markup, name }: Tag): boolean {
    // Listing `s` does not make markup of `Option<S>`.
    if ((tags.attributes.has(name) && !simpleNames.has(name)) || markup.endsWith('/>')) return true
    if (voidNames.has(name)) return usefulBare.has(name) || /\s/.test(markup)
    return optionalEnd.has(name) && isAllowed(name)
  }
  return { isAllowed, needsNoCloser }
}

/** The tags in a list that have their other half in it. */
export function findPaired<Found extends { tag: Tag }>(found: readonly Found[]): Map<Found, Found> {
  const open = new Map<string, Found[]>()
  const partners = new Map<Found, Found>()
  for (const one of found) {
    const { isEnd, markup, name } = one.tag
    if (!open.has(name)) open.set(name, [])
    const opener = isEnd ? open.get(name)!.pop() : undefined
    if (opener) partners.set(opener, one).set(one, opener)
    else if (!isEnd && !markup.endsWith('/>')) open.get(name)!.push(one)
  }
  return partners
}
