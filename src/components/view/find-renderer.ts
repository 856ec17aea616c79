import type { Element } from 'hast'
import type { ElementType } from 'react'
import { markOf } from '../../base/mark.js'
import { blockedNames, refusalOf } from './blocked.js'

/** The entry of a caller's `components` that gets an element. */
export function findRenderer(
  node: Element,
  components: ReadonlyMap<string, ElementType>,
): ElementType | undefined {
  if (components.size === 0 || markOf(node) === 'recovered') return undefined
  const refusal = refusalOf(node)
  const ofBlocked = refusal && components.get(blockedNames[refusal.kind])
  if (ofBlocked) return ofBlocked
  // A plugin may name an element as the message says.
  if (node.tagName === blockedNames.link || node.tagName === blockedNames.image) return undefined
  return components.get(node.tagName)
}
