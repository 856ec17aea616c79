import type { Element, Parents } from 'hast'
import {
  Fragment,
  type ComponentType,
  type ElementType,
  type ReactElement,
  type ReactNode,
} from 'react'
import { jsx, jsxs } from 'react/jsx-runtime'
import { textOf } from '../../base/text-of.js'
import { voidNames } from '../../base/html-names.js'
import { mathClass } from '../../markdown/nodes.js'
import type { Tags } from '../../markdown/tags/options.js'
import { CodeBlock, TableBlock } from '../controls/blocks.js'
import { Code, HighlightedCode, languageOf, type CodePlugin } from '../controls/code.js'
import { directionOf } from './direction.js'
import type { Syntax } from '../../markdown/syntax/syntax.js'
import { reactProps } from './react-props.js'
import type { Translations } from '../controls/translations.js'

/** Made by `createMathPlugin`. Its members are not public. */
export interface MathPlugin {
  readonly name: 'math'
  readonly syntax: Syntax
  readonly Formula: ComponentType<{ source: string }>
}

export interface Appearance {
  /** The caller's renderers, by name in lower case. */
  components: ReadonlyMap<string, ElementType>
  controls: boolean
  dir: string | undefined
  words: Translations
  tags: Tags
  code: CodePlugin | undefined
  math: MathPlugin | undefined
}

export interface Place {
  parent: Parents
  key: string
  inSvg: boolean
  /** Whether it stands anywhere in a `pre`, where a formula would hide its source. */
  inPre: boolean
}

type Props = Record<string, unknown>

/** Makes the React element for one node, whose children have been made. */
export function createElement(
  node: Element,
  children: ReactNode[],
  place: Place,
  look: Appearance,
): ReactElement {
  const { tagName, properties } = node
  const { parent, key, inPre } = place
  const Own = properties.dataHardmark === 'recovered' ? undefined : look.components.get(tagName)
  const props = reactProps(node, place.inSvg, Boolean(Own) || !look.controls)

  if (tagName === 'code' && !inPre && look.math && String(properties.className) === mathClass) {
    return <look.math.Formula key={key} source={textOf(node)} />
  }
  if (look.dir === 'auto' && parent.type === 'root' && tagName !== 'pre')
    props.dir ??= directionOf(node)
  if (tagName === 'code' || (tagName === 'pre' && !properties.dataHardmark)) props.translate = 'no'
  if (tagName === 'input' && props.type === 'checkbox') {
    props.checked ??= false
    if (look.controls)
      props['aria-label'] ??= props.checked ? look.words.taskDone : look.words.taskOpen
  }

  if (Own) {
    if (typeof Own !== 'string') props.node = node
    if (look.tags.custom.has(tagName)) spellAsDeclared(props, look.tags.attributes.get(tagName)!)
    return element(Own, props, children, key)
  }
  if (isBlockCode(node, parent) && children.length > 0) {
    const code = { attributes: props, text: textOf(node) }
    if (!look.code) return jsx(Code, code, key)
    return jsx(HighlightedCode, { ...code, language: languageOf(node), plugin: look.code }, key)
  }
  if (look.controls && tagName === 'table') {
    return element(TableBlock, { node, attributes: props, words: look.words }, children, key)
  }
  if (look.controls && tagName === 'pre' && !properties.dataHardmark) {
    const [code] = node.children
    const language = code?.type === 'element' ? languageOf(code) : ''
    const block = { node, attributes: props, language, words: look.words }
    return element(CodeBlock, block, children, key)
  }
  // React throws on a void element with content, which a custom tag may have.
  if (children.length > 0 && voidNames.has(tagName)) {
    return element(Fragment, {}, [element(tagName as ElementType, props, [], ''), ...children], key)
  }
  return element(tagName as ElementType, props, children, key)
}

/** Whether a node is the `code` of a block with one text, which is shown line by line. */
export function isBlockCode({ tagName, children }: Element, parent: Parents): boolean {
  const isInPre = parent.type === 'element' && parent.tagName === 'pre'
  return tagName === 'code' && isInPre && children.length === 1 && children[0]!.type === 'text'
}

export function element(
  type: ElementType,
  props: Props,
  children: ReactNode[],
  key: string,
): ReactElement {
  if (children.length > 0) props.children = children.length > 1 ? children : children[0]
  return (children.length > 1 ? jsxs : jsx)(type, props, key)
}

/** HTML has no letter case and makes numbers of some attributes. A renderer gets what its types say. */
function spellAsDeclared(props: Props, attributes: readonly string[]): void {
  for (const [name, value] of Object.entries(props)) {
    const plain = name === 'className' ? 'class' : name.toLowerCase()
    const declared = attributes.find((attribute) => attribute.toLowerCase() === plain)
    if (declared && declared !== 'style') props[declared] = value === true ? '' : String(value)
  }
}
