import type { Element } from 'hast'
import { Fragment, type ReactElement } from 'react'
import { textOf } from '../../base/text-of.js'
import { namesOtherHost } from '../../policy/named-host.js'
import { isHttp, parseUrl } from '../../policy/url.js'
import { seenPart } from '../copy/seen.js'
import type { Appearance } from './appearance.js'

/** The `href` of a link before a caller's `urlTransform`, which may send every link through one host. */
export const untransformedHrefs = /* @__PURE__ */ new WeakMap<Element['properties'], unknown>()

/** Puts the real host after an unlisted link whose text names another. */
export function withRealHost(link: ReactElement, node: Element, look: Appearance): ReactElement {
  const { properties } = node
  const href = properties.href && (untransformedHrefs.get(properties) ?? properties.href)
  const url = look.unlisted && href ? parseUrl(String(href)) : undefined
  if (!url || !isHttp(url) || url.origin === look.unlisted!.home) return link
  if (!namesOtherHost(textOf(seenPart(node, null)), url.hostname)) return link
  return (
    <Fragment key={link.key}>
      {link} <span data-hardmark="link-host" dir="ltr" translate="no">{`(${url.hostname})`}</span>
    </Fragment>
  )
}
