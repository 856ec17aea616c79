import type { Element, RootContent } from 'hast'

/** An element of MDX. A fragment has no name. */
export interface Jsx extends Pick<Element, 'children' | 'position'> {
  type: 'mdxJsxFlowElement' | 'mdxJsxTextElement'
  name: string | null
  attributes: JsxAttribute[]
}

/** `a`, `a="b"` or `a={b}`. With no name, it is `{...a}`. */
export interface JsxAttribute {
  name?: string
  value?: string | Expression | null
}

export interface Expression {
  value: string
}

export function isJsx(node: { type: string }): boolean {
  return node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement'
}

/** All that a component can render of it, as none evaluates expressions. A fragment has no valid name. */
export function toElement(node: RootContent): Element {
  const { name, attributes, children, position } = node as unknown as Jsx
  const literals = attributes.filter((it) => it.name && !(it.value instanceof Object))
  const properties = Object.fromEntries(literals.map((it) => [it.name, it.value ?? true]))
  return { type: 'element', tagName: name ?? '', properties, children, position }
}
