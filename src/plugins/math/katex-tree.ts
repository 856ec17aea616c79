import { createElement, type ReactNode } from 'react'
import { reactProps } from '../../components/view/react-props.js'

/**
 * A node of the tree that KaTeX makes before its markup. The tree is not public, so a test compares
 * our elements with that markup in each version. Its classes are told apart by their fields.
 */
export interface KatexNode {
  toMarkup: () => string
  /** The name of a MathML element. */
  type?: string
  text?: string
  classes?: string[]
  style?: Record<string, string | undefined>
  attributes?: Record<string, string>
  children?: KatexNode[]
  /** The room after a slanted symbol, in ems. */
  italic?: number
  /** The character of a MathML space, if it has one. */
  character?: string | null
  pathName?: string
}

interface Shape {
  name: string
  props: Record<string, unknown>
  text?: string | undefined
}

export interface Converted {
  content: ReactNode
  elements: number
  depth: number
  /** Characters of text and of drawn paths. */
  length: number
}

/** Makes React elements of a formula, and measures them. Throws on a node that it does not know. */
export function convertTree(root: KatexNode): Converted {
  const size = { elements: 0, depth: 0, length: 0 }

  function add(node: KatexNode, siblings: ReactNode[], depth: number): void {
    const shape = shapeOf(node)
    const text = shape?.text ?? node.text
    const children = shape ? [] : siblings
    if (text) addText(text, children)
    for (const child of node.children ?? []) add(child, children, shape ? depth + 1 : depth)
    size.length += (text?.length ?? 0) + String(shape?.props.d ?? '').length
    if (!shape) return
    size.elements++
    size.depth = Math.max(size.depth, depth)
    siblings.push(createElement(shape.name, shape.props, ...children))
  }

  const top: ReactNode[] = []
  add(root, top, 1)
  return { content: top[0], ...size }
}

function addText(text: string, nodes: ReactNode[]): void {
  const last = nodes.at(-1)
  if (typeof last === 'string') nodes[nodes.length - 1] = last + text
  else nodes.push(text)
}

/** Gives nothing for a node that has no element of its own: text, or a fragment. */
function shapeOf(node: KatexNode): Shape | undefined {
  const { type, text, classes, attributes, children, character } = node
  if (type) return { name: type, props: propsOf(node) }
  if (text !== undefined) return symbolShape(node)
  if (children && !attributes) return undefined
  if (children && classes) return { name: 'span', props: propsOf(node) }
  if (children) return { name: 'svg', props: { xmlns: svgNamespace, ...propsOf(node, true) } }
  if (attributes) return { name: 'line', props: propsOf(node, true) }
  if (node.pathName) return { name: 'path', props: { d: onlyAttribute(node) } }
  if (character) return { name: 'mtext', props: {}, text: character }
  if (character === null) return { name: 'mspace', props: { width: onlyAttribute(node) } }
  throw new TypeError('KaTeX made a node of an unknown kind')
}

const svgNamespace = 'http://www.w3.org/2000/svg'

function symbolShape(node: KatexNode): Shape | undefined {
  const { italic = 0, classes = [] } = node
  const props = propsOf(node)
  if (italic > 0) props.style = { marginRight: `${+italic.toFixed(4)}em`, ...node.style }
  return classes.length > 0 || props.style ? { name: 'span', props } : undefined
}

function propsOf({ attributes, classes, style }: KatexNode, inSvg = false): Shape['props'] {
  const props = isFilled(attributes)
    ? reactProps(
        { type: 'element', tagName: '', properties: attributes, children: [] },
        inSvg,
        false,
      )
    : {}
  if (classes?.length) props.className = classes.filter(Boolean).join(' ')
  if (isFilled(style)) props.style = style
  return props
}

function isFilled(record: object | undefined): record is object {
  return record !== undefined && Object.keys(record).length > 0
}

/** The drawing of a path and the width of a space are worked out only for the markup. */
function onlyAttribute(node: KatexNode): string {
  return node.toMarkup().split(/["']/)[1]!
}
