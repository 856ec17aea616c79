import type { Element } from 'hast'
import { textOf } from '../../base/text-of.js'
import { mathClass } from '../../markdown/nodes.js'
import type { Appearance } from '../../components/view/appearance.js'
import { maxHeldBlock } from './open.js'

/** The source of an element that is maths, with its delimiters. It is empty while that is held back. */
export function findSource(
  node: Element,
  isLive: boolean,
  { fences }: Appearance,
): string | undefined {
  if (isCode(node, mathClass)) return textOf(node)
  const [code] = node.children
  const isFence =
    node.tagName === 'pre' && code?.type === 'element' && isCode(code, 'language-math')
  if (!isFence || fences.has('math')) return undefined
  const tex = textOf(code).trim()
  if (!isLive) return tex && `$$${tex}$$`
  return tex.length <= maxHeldBlock ? '' : undefined
}

function isCode({ tagName, properties }: Element, className: string): boolean {
  return tagName === 'code' && String(properties.className) === className
}
