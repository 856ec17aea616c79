import { defaultSchema } from 'hast-util-sanitize'
import { check, checkList, isRecord, isString, reject } from '../../base/check.js'
import { warnOnce } from '../../base/warn.js'

export type AllowedTags = Readonly<Record<string, readonly string[]>>

/** All names are in lower case. */
export interface Tags {
  attributes: ReadonlyMap<string, readonly string[]>
  /** The tags that our extension reads. Listing one of HTML's own only gives it more attributes. */
  custom: ReadonlySet<string>
  literal: ReadonlySet<string>
}

export const tagName = /[a-z][\w.:-]{0,59}/i

/** One whole tag. The groups are the `/` of a closing tag, and the name. */
export const tagMarkup = new RegExp(
  `<(/?)(${tagName.source})(?=[\\s/>])(?:[^<>"']|"[^"]*"|'[^']*')*>`,
  'i',
)

export const leadingTag = new RegExp(`^${tagMarkup.source}`, 'i')
export const commentOrTag = new RegExp(`<!--[^]*?(?:-->|$)|${tagMarkup.source}`, 'gi')

export function resolveTags(
  allowedTags: AllowedTags = {},
  literalTags: readonly string[] = [],
): Tags {
  check('allowedTags', allowedTags, isRecord, 'an object such as {mention: ["user_id"]}')
  checkList('literalTagContent', literalTags, isString, 'a tag name')

  const attributes = new Map<string, readonly string[]>()
  for (const [name, list] of Object.entries(allowedTags)) {
    if (tagName.exec(name)?.[0] !== name)
      reject('allowedTags', name, 'tag names such as "mention" as keys')
    checkList(`allowedTags.${name}`, list, isString, 'an attribute name')
    attributes.set(name.toLowerCase(), list ?? [])
  }

  const literal = new Set<string>()
  for (const name of literalTags) {
    if (attributes.has(name.toLowerCase())) literal.add(name.toLowerCase())
    else
      warnOnce(
        `"${name}" in \`literalTagContent\` does nothing until it is in \`allowedTags\` too.`,
      )
  }

  const isHtml = (name: string) => defaultSchema.tagNames!.includes(name) && name !== 'source'
  const custom = new Set(
    [...attributes.keys()].filter((name) => literal.has(name) || !isHtml(name)),
  )
  return { attributes, custom, literal }
}

/** Matches text that ends in the closing tag of `name`. */
export function closingTag(name: string): RegExp {
  return new RegExp(`</${name.replaceAll('.', '\\.')}[ \\t]{0,8}>$`, 'i')
}

/** What a tag does, or nothing if it is not a custom tag. */
export function roleOf(markup: string, tags: Tags) {
  const [, slash, written = ''] = /^<(\/?)([^\s/>]+)/.exec(markup) ?? []
  const name = written.toLowerCase()
  if (!tags.custom.has(name)) return undefined
  const role = slash
    ? 'close'
    : markup.endsWith('/>')
      ? 'empty'
      : tags.literal.has(name)
        ? 'literal'
        : 'open'
  return { name, role } as const
}
