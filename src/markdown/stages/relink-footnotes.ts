import type { Root } from 'hast'
import { userPrefix } from '../../harden/attribute-rules.js'
import { eachElement } from '../../harden/each-element.js'

/**
 * A rehype plugin to follow the sanitizer, which puts its prefix before the id of each footnote and
 * not before the links to it. By default the id has that prefix already.
 */
export function relinkFootnotes(): (tree: Root) => undefined {
  return (tree) => {
    for (const [{ properties }] of eachElement(tree)) {
      const { href, id } = properties
      if (typeof id === 'string' && id.startsWith(`${userPrefix}${userPrefix}fn`)) {
        properties.id = id.slice(userPrefix.length)
      }
      const isFootnoteLink = 'dataFootnoteRef' in properties || 'dataFootnoteBackref' in properties
      if (isFootnoteLink && typeof href === 'string' && !href.startsWith(`#${userPrefix}fn`)) {
        properties.href = href.replace(/^#/, `#${userPrefix}`)
      }
    }
  }
}
