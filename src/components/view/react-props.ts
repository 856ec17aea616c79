import type { Element } from 'hast'
import { find, hastToReact, html, svg } from 'property-information'

/**
 * An element's attributes as React's props, named as react-markdown names them. It turns a cell's
 * `align` into a style; our own tables keep the attribute, which a strict Content-Security-Policy
 * allows in server output.
 */
export function reactProps(
  node: Element,
  inSvg: boolean,
  alignsByStyle: boolean,
): Record<string, unknown> {
  const props: Record<string, unknown> = {}
  for (const name in node.properties) {
    const value = node.properties[name]
    if (value === undefined || value === null || Number.isNaN(value) || name === 'children')
      continue
    const { attribute, commaSeparated, property, space } = find(inSvg ? svg : html, name)
    const key = space ? (hastToReact[property] ?? property) : attribute
    props[key] = Array.isArray(value) ? value.join(commaSeparated ? ', ' : ' ') : value
  }

  if (typeof props.style === 'string') props.style = parseStyle(props.style)
  if (alignsByStyle && props.align && /^t[dh]$/.test(node.tagName)) {
    props.style = { ...(props.style as object), textAlign: props.align }
    delete props.align
  }
  return props
}

/** React sets each value on its own, so one that is cut in the wrong place is only ignored. */
function parseStyle(css: string): Record<string, string> {
  const style: Record<string, string> = {}
  for (const declaration of css.split(';')) {
    const [, name, value] = /^\s*([\w-]+)\s*:([^]+)/.exec(declaration) ?? []
    const camel = name?.toLowerCase().replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
    if (name) style[name.startsWith('--') ? name : camel!] = value!.trim()
  }
  return style
}
