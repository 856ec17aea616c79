import type { Element } from 'hast'
import type { ComponentType, ReactNode } from 'react'
import type { Refusal } from '../../harden/indicator.js'
import type { BlockedUrl } from '../../policy/options.js'

/** `url` is the message's, and has not passed: treat it as input. */
export type BlockedLinkProps = Pick<BlockedUrl, 'url' | 'reason'> & { children?: ReactNode }
export type BlockedImageProps = Pick<BlockedUrl, 'url' | 'reason'> & { alt: string }

/** Entries of `components` that take the place of an indicator. */
export type BlockedComponents = {
  blockedLink?: ComponentType<BlockedLinkProps> | undefined
  blockedImage?: ComponentType<BlockedImageProps> | undefined
}

export const blockedNames = { link: 'blockedLink', image: 'blockedImage' } as const

/** What an indicator stands for. Any other element gives nothing. */
export function refusalOf(node: Element | undefined): Refusal | undefined {
  return (node?.data as { hardmarkRefusal?: Refusal } | undefined)?.hardmarkRefusal
}

/** The props for a caller's `blockedLink` or `blockedImage`, if one of those renders this node. */
export function ownBlockedProps(
  node: Element,
  content: readonly ReactNode[],
  components: ReadonlyMap<string, unknown>,
): BlockedLinkProps | BlockedImageProps | undefined {
  const refusal = refusalOf(node)
  if (!refusal || !components.has(blockedNames[refusal.kind])) return undefined
  return blockedProps(refusal, content)
}

/** `content` is that of the indicator, whose last child is our own label. */
export function blockedProps(
  { kind, url, reason, alt }: Refusal,
  content: readonly ReactNode[],
): BlockedLinkProps | BlockedImageProps {
  if (kind === 'image') return { url, reason, alt }
  const children = content.slice(0, -1)
  return { url, reason, children: children.length > 1 ? children : children[0] }
}
