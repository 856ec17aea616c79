import type { Element, ElementContent } from 'hast'
import { mark } from '../base/mark.js'
import type { BlockedUrl, HardenOptions } from '../policy/options.js'

/** The text of an indicator, and for a link its tooltip. */
export type Describe = (
  kind: BlockedUrl['kind'],
  url: string,
  alt: string,
) => [text: string, title?: string]

/** What an indicator keeps in `data.hardmarkRefusal`, for a caller's own. */
export type Refusal = BlockedUrl & { alt: string }

const inEnglish: Describe = (kind, url, alt) =>
  kind === 'link'
    ? [' [blocked]', `Blocked URL: ${url}`]
    : [`[Image blocked: ${alt || 'No description'}]`]

/** What takes the place of a refused `a` or `img`, if anything does. */
export function standIn(
  node: Pick<Element, 'properties' | 'children' | 'position'>,
  blocked: BlockedUrl,
  options: HardenOptions,
  describe = inEnglish,
): Element | undefined {
  const { url, kind } = blocked
  const isLink = kind === 'link'
  const policy = options[`${kind}BlockPolicy`]
  const alt = isLink ? '' : String(node.properties.alt ?? '')
  const span = (properties: Element['properties'], value: string): Element => ({
    type: 'element',
    tagName: 'span',
    properties,
    children: [...node.children, ...(value ? [{ type: 'text', value } as ElementContent] : [])],
    position: node.position,
  })

  if (policy === 'remove') return undefined
  if (policy === 'text-only') return isLink || alt ? span({}, alt) : undefined

  const name = `blocked-${kind}`
  const classes = isLink ? options.blockedLinkClass : options.blockedImageClass
  const className = (classes ?? `hardmark-${name}`).match(/\S+/g) ?? undefined
  const [text, title] = describe(kind, url, alt)
  const hardmarkRefusal: Refusal = { ...blocked, alt }
  const data = { hardmarkRefusal } as Element['data']
  return mark({ ...span({ title, className }, text), data }, name)
}
