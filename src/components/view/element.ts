import type { Element, Parents } from 'hast'
import type { ElementType, ReactElement, ReactNode } from 'react'
import { jsx, jsxs } from 'react/jsx-runtime'

export type ElementProps = Record<string, unknown>

export function element(
  type: ElementType,
  props: ElementProps,
  children: ReactNode[],
  key: string,
): ReactElement {
  if (children.length > 0) props.children = children.length > 1 ? children : children[0]
  return (children.length > 1 ? jsxs : jsx)(type, props, key)
}

/** Whether a node is the `code` of a block with one text, which is shown line by line. */
export function isBlockCode({ tagName, children }: Element, parent: Parents): boolean {
  const isInPre = parent.type === 'element' && parent.tagName === 'pre'
  return tagName === 'code' && isInPre && children.length === 1 && children[0]!.type === 'text'
}

const tablePart = /^(table|thead|tbody|tfoot|tr|colgroup)$/

/** React warns of white space between the parts of a table. */
export function isTableSpace(text: string, parent: Parents): boolean {
  return parent.type === 'element' && tablePart.test(parent.tagName) && !text.trim()
}
