import type { Element, Parents } from 'hast'
import { Fragment, type ElementType, type ReactElement, type ReactNode } from 'react'
import { voidNames } from '../../base/html-names.js'
import { hasInvisible } from '../../base/invisible.js'
import { markOf } from '../../base/mark.js'
import { textOf } from '../../base/text-of.js'
import { endOf, startOf } from '../../markdown/nodes.js'
import { withTitle } from '../controls/alert-title.js'
import { TableBlock } from '../controls/blocks.js'
import { CodeFrame } from '../controls/code-frame.js'
import { Code } from '../controls/code.js'
import { languageOf, noteOf } from '../copy/nodes.js'
import { codeIn } from '../copy/drawn-text.js'
import { seenPart } from '../copy/seen.js'
import { rendererOf, type Ancestry, type Appearance } from './appearance.js'
import { ownBlockedProps } from './blocked.js'
import { cellLength } from './cell-length.js'
import { createCitation } from './citation.js'
import { citedNumberOf } from './cite.js'
import { directionOf } from './direction.js'
import { element, isBlockCode, type ElementProps as Props } from './element.js'
import { OwnFence } from './own-fence.js'
import { reactProps } from './react-props.js'

/** Makes the React element for one node, whose children have been made. */
export function createElement(
  node: Element,
  content: ReactNode[],
  place: Ancestry,
  look: Appearance,
): ReactElement {
  const { tagName } = node
  const { key, inPre } = place
  const fence = tagName === 'pre' && createOwnFence(node, place, look)
  if (fence) return fence
  const cited = citedNumberOf(node)
  if (cited) return createCitation(node, cited, key, look)

  const Own = rendererOf(node, inPre, look)
  const forBlocked = ownBlockedProps(node, content, look.components)
  if (forBlocked) return element(Own!, forBlocked, [], key)
  const props = propsOf(node, place, Boolean(Own), look)
  const children = withTitle(node, content, look.translations)
  if (!Own) return createOurs(node, props, children, place, look)
  if (Own === Fragment) return element(Own, {}, children, key)
  if (typeof Own !== 'string') props.node = node
  if (look.tags.custom.has(tagName))
    spellAsDeclared(props, node, look.tags.attributes.get(tagName)!)
  return element(Own, props, children, key)
}

function createOwnFence(
  pre: Element,
  { key, isIncomplete }: Ancestry,
  { fences }: Appearance,
): ReactElement | undefined {
  const [code] = pre.children
  if (fences.size === 0 || pre.children.length > 1 || code?.type !== 'element') return undefined
  const language = languageOf(code.properties.className)
  const Fence = fences.get(language.toLowerCase())
  if (!Fence || code.tagName !== 'code') return undefined
  const text = codeIn(seenPart(pre, null))
  const meta = String(code.properties.metastring ?? '')
  const fence = { code: text, language, meta, isIncomplete }
  return <OwnFence key={key} Renderer={Fence} fence={fence} start={startOf(pre)} end={endOf(pre)} />
}

function propsOf(
  node: Element,
  { parent, inSvg }: Ancestry,
  isOwn: boolean,
  look: Appearance,
): Props {
  const { tagName, properties } = node
  const props = reactProps(node, inSvg, isOwn || !look.controls.table)
  const hasDirection = parent.type === 'root' ? tagName !== 'pre' : /^(?:[ou]l|li)$/.test(tagName)
  if (look.dir === 'auto' && hasDirection) props.dir ??= directionOf(node)
  if (tagName === 'sup' && !isOwn && followsNote(node, parent)) props['data-follows-note'] = ''
  if (tagName === 'code' || (tagName === 'pre' && !markOf(node))) props.translate = 'no'
  if (tagName === 'ol' && !isOwn && properties.start) tellDigits(props, String(properties.start))
  if (/^t[dh]$/.test(tagName) && !isOwn && look.controls.table)
    props['data-length'] = cellLength(node)
  if (tagName === 'input' && props.type === 'checkbox') {
    props.checked ??= false
    if (!look.isBare)
      props['aria-label'] ??= props.checked
        ? look.translations.taskDone
        : look.translations.taskOpen
  }
  return props
}

/** The stylesheet parts two marks of footnotes, which would read as one number. */
function followsNote(node: Element, { children }: Parents): boolean {
  const before = noteOf(node) && children[children.indexOf(node) - 1]
  return Boolean(before && before.type === 'element' && noteOf(before))
}

/** The stylesheet makes room for a list's numbers. Where CSS cannot count their digits, it is told. */
function tellDigits(props: Props, start: string): void {
  if (globalThis.CSS?.supports?.('order: attr(start type(<integer>))') !== false) return
  props.ref = (list: HTMLElement | null) => list?.style.setProperty('--_digits', `${start.length}`)
}

function createOurs(
  node: Element,
  attributes: Props,
  children: ReactNode[],
  { parent, key }: Ancestry,
  look: Appearance,
): ReactElement {
  const { tagName } = node
  const { controls } = look
  // Ours get the props of the element that they stand for, which a caller's renderer above may read.
  if (isBlockCode(node, parent) && children.length > 0 && !isLeftPlain(node, look)) {
    return element(Code, attributes, children, key)
  }
  if (controls.table && tagName === 'table') {
    return element(TableBlock, { ...attributes, node }, children, key)
  }
  if (controls.code && tagName === 'pre' && !markOf(node)) {
    return element(CodeFrame, { ...attributes, node }, children, key)
  }
  // React throws on a void element with content, which a custom tag may have.
  if (children.length > 0 && voidNames.has(tagName)) {
    return element(
      Fragment,
      {},
      [element(tagName as ElementType, attributes, [], ''), ...children],
      key,
    )
  }
  return element(tagName as ElementType, attributes, children, key)
}

/** A caller's `pre` may look for a child of the type `'code'`, and gets one if we have nothing to add. */
function isLeftPlain(code: Element, look: Appearance): boolean {
  const isPlain = !look.code && !look.hasLineNumbers
  return isPlain && look.components.has('pre') && !hasInvisible(textOf(code))
}

/** HTML has no letter case and makes numbers of some attributes. A renderer gets what its types say. */
function spellAsDeclared(props: Props, { data }: Element, attributes: readonly string[]): void {
  // Otherwise the values are strings already, or are a plugin's.
  const isParsed = data !== undefined && 'hardmarkIsParsed' in data
  for (const [name, value] of Object.entries(props)) {
    const plain = name === 'className' ? 'class' : name.toLowerCase()
    const declared = attributes.find((attribute) => attribute.toLowerCase() === plain)
    if (!declared || declared === 'style') continue
    const written = value === true ? '' : value
    props[declared] = isParsed ? String(written) : value
  }
}
