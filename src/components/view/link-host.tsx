import type { Element } from 'hast'
import type { ReactElement } from 'react'
import { textOf } from '../../base/text-of.js'
import type { Pipeline } from '../../markdown/pipeline.js'
import { namesOtherHost } from '../../policy/named-host.js'
import { isHttp, parseUrl } from '../../policy/url.js'
import { seenPart } from '../copy/seen.js'

/** The `href` of a link before a caller's `urlTransform`, which may send every link through one host. */
export const untransformedHrefs = /* @__PURE__ */ new WeakMap<Element['properties'], unknown>()

/** What follows an unlisted link whose text names another host, after a space. */
export function realHostOf(
  node: Element,
  unlisted: Pipeline['unlisted'],
): ReactElement | undefined {
  if (node.tagName !== 'a' || !unlisted) return undefined
  const { properties } = node
  const href = properties.href && (untransformedHrefs.get(properties) ?? properties.href)
  const url = href ? parseUrl(String(href)) : undefined
  if (!url || !isHttp(url) || url.origin === unlisted.home) return undefined
  if (!namesOtherHost(textOf(seenPart(node, null)), url.hostname)) return undefined
  return <span data-hardmark="link-host" dir="ltr" translate="no">{`(${url.hostname})`}</span>
}
