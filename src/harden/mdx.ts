import type { Element, Properties, RootContent } from 'hast'
import type { BlockedUrl } from '../policy/options.js'
import { decidingNames } from './attribute-rules.js'
import { isCssAttribute } from './css.js'
import { plainName } from '../base/html-names.js'
import type { Expression, Jsx, JsxAttribute } from './jsx.js'
import { urlKind } from './url-attributes.js'

/** JSX takes `Link` and `ui.link` for components, and `link` for HTML's element. */
const componentName = /^[^a-z]|\./

/** The rules of HTML's elements are not for a component. It is judged as a custom tag is. */
const anyCustomTag = 'component'

/** A style whose values are all plain strings or numbers, as in `{color: 'red', top: 0}`. */
const literalStyle =
  /^\s*\{(\s*(\w+|'[\w-]*'|"[\w-]*")\s*:\s*('[^']*'|"[^"]*"|-?[\d.]+)\s*(,|(?=\})))*\s*\}\s*$/

/** Has `harden` judge an element of MDX as one of HTML, and carries the result back. */
export function throughElement(
  node: RootContent,
  harden: (element: Element) => RootContent[],
  report: (blocked: BlockedUrl, element: Element) => void,
): RootContent[] {
  const jsx = node as unknown as Jsx
  const tagName = jsx.name && !componentName.test(jsx.name) ? jsx.name : anyCustomTag
  const { children, position } = jsx
  const element: Element = { type: 'element', tagName, properties: {}, children, position }
  const written = new Map<string, JsxAttribute>()

  for (const attribute of jsx.attributes) {
    const { name, value } = attribute
    // A spread may hold any attribute.
    if (name === undefined) continue
    const isExpression = value instanceof Object
    if (isExpression && !mayBeExpression(tagName, name, value)) {
      const kind = urlKind(tagName, name, '')
      const url = `{${value.value}}`
      if (kind) report({ url, kind: kind === 'link' ? kind : 'image', reason: 'invalid' }, element)
      continue
    }
    const property = decidingNames.get(plainName(name)) ?? name
    element.properties[property] = isExpression ? sourceOf(name, value) : (value ?? true)
    written.set(property, attribute)
  }

  const before = { ...element.properties }
  return harden(element).map((result) => {
    if (result !== element) return result
    jsx.attributes = toAttributes(element.properties, before, written)
    jsx.children = element.children
    return node
  })
}

/** Whether an attribute needs no judging, or can be judged by its source. */
function mayBeExpression(tagName: string, name: string, { value }: Expression): boolean {
  const plain = plainName(name)
  if (urlKind(tagName, name, '')) return false
  if (plain === 'style') return literalStyle.test(value)
  return (
    tagName === anyCustomTag ||
    !(isCssAttribute(name) || decidingNames.has(plain) || plain === 'id')
  )
}

/** What the rules are shown of an expression. Only a style is judged by it. */
function sourceOf(name: string, { value }: Expression): string {
  return plainName(name) === 'style' ? value : ''
}

function toAttributes(
  properties: Properties,
  before: Properties,
  written: ReadonlyMap<string, JsxAttribute>,
): JsxAttribute[] {
  return Object.entries(properties).map(([property, value]) => {
    const attribute = written.get(property)
    if (attribute && value === before[property]) return attribute
    const name = attribute?.name ?? property
    return { type: 'mdxJsxAttribute', name, value: [value].flat().join(' ') }
  })
}
