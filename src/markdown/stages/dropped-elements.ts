import type { Schema } from 'hast-util-sanitize'
import { warnOnce } from '../../base/warn.js'
import { childrenOf, type AnyNode } from '../nodes.js'

/** Warns of each element that a remark plugin has asked for, and that the sanitizer will take out. */
export function warnOfDroppedElements(node: AnyNode, schema: Schema): void {
  const name = node.type.startsWith('hardmark') ? undefined : node.data?.hName
  if (name && schema.tagNames && !schema.tagNames.includes(name)) warnOfDropped(name)
  for (const child of childrenOf(node)) warnOfDroppedElements(child, schema)
}

export function warnOfDropped(name: string): void {
  warnOnce(
    `The sanitizer removes \`${name}\` elements, so \`components.${name}\` never renders. To keep them, list the tag and its attributes in \`allowedTags\`: {${JSON.stringify(name)}: []}.`,
  )
}
