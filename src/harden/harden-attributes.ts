import type { Properties } from 'hast'
import type { UrlPolicy } from '../policy/create-url-policy.js'
import type { BlockedUrl } from '../policy/options.js'
import { isRefusedAttribute, prefixNames } from './attribute-rules.js'
import { plainName } from '../base/html-names.js'
import { mapUrls, urlKind } from './url-attributes.js'

/**
 * Applies the policy to the attributes of one element, in place. They may be a tree's properties or
 * React's props, and `tag` is in lower case. Gives the refusal if the element is a link or an image
 * that has lost its URL.
 */
export function hardenAttributes(
  tag: string,
  properties: Properties,
  policy: UrlPolicy,
  report: (blocked: BlockedUrl) => void,
  keptNames: readonly string[] = [],
): BlockedUrl | undefined {
  const essential = tag === 'a' ? 'href' : tag === 'img' ? 'src' : undefined
  let refusal: BlockedUrl | undefined

  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || value === null) continue
    const kind = urlKind(tag, name, value)
    if (isRefusedAttribute(tag, name, properties)) {
      delete properties[name]
    } else if (kind) {
      const passed = mapUrls(name, value, (url) => {
        const verdict = policy(url, kind)
        if (verdict.allowed) return verdict.url
        const blocked: BlockedUrl = {
          url,
          kind: kind === 'link' ? kind : 'image',
          reason: verdict.reason,
        }
        if (plainName(name) === essential) refusal = blocked
        report(blocked)
        return undefined
      })
      if (passed === undefined) delete properties[name]
      else properties[name] = passed
    }
  }

  prefixNames(tag, properties, keptNames)
  if (tag === 'a' || tag === 'area') setTarget(properties)
  // A sanitizer that ran before us may have taken the source; the alt text should still show.
  if (tag === 'img' && !properties.src && !properties.srcSet) {
    refusal ??= { url: '', kind: 'image', reason: 'invalid' }
  }
  return refusal
}

function setTarget(properties: Properties): void {
  const href = properties.href ?? properties.xLinkHref
  if (!href) return
  if (String(href).startsWith('#')) {
    delete properties.target
    return
  }
  const written = [properties.rel].flat().join(' ').match(/\S+/g) ?? []
  const kept = written.filter((word) => !/^((no)?opener|noreferrer)$/i.test(word))
  properties.target = '_blank'
  properties.rel = [...kept, 'noopener', 'noreferrer']
}
