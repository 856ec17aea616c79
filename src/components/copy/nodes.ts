import type { Element, ElementContent, Properties, Text } from 'hast'
import { textOf } from '../../base/text-of.js'
import { endOf, mathClass, startOf } from '../../markdown/nodes.js'

/** Elements that start and end a line. */
const blockName =
  /^(?:blockquote|caption|d[dlt]|details|div|h[1-6r]|li|[ou]l|p|pre|section|summary|table|t(?:head|body|foot|r))$/

export function toElement(
  tagName: string,
  properties: Properties,
  children: ElementContent[],
): Element {
  return { type: 'element', tagName, properties, children }
}

export function toText(value: string): Text {
  return { type: 'text', value }
}

/** A block of code, as a fence makes it. */
export function toCodeBlock(code: string, language: string, metastring?: string): Element {
  const properties = { ...(language && { className: [`language-${language}`] }), metastring }
  return toElement('pre', {}, [toElement('code', properties, [toText(code)])])
}

export function languageOf(className: unknown): string {
  return /(?:^|[ ,])language-([^ ,]+)/.exec(String(className))?.[1] ?? ''
}

export function toFormula(source: string): Element {
  return toElement('code', { className: [mathClass] }, [toText(source)])
}

export function elementsIn(parent: Element): Element[] {
  return parent.children.filter((child) => child.type === 'element')
}

export function isBlock(node: ElementContent): boolean {
  return node.type === 'element' && blockName.test(node.tagName)
}

export function isCell({ tagName }: Element): boolean {
  return tagName === 'td' || tagName === 'th'
}

/** Its text is the source of a formula, with the delimiters. */
export function isMath({ tagName, properties }: Element): boolean {
  return tagName === 'code' && String(properties.className) === mathClass
}

export function captionsOf(table: Element): Element[] {
  return elementsIn(table).filter(({ tagName }) => tagName === 'caption')
}

export function isAlertTitle(node: ElementContent): boolean {
  return node.type === 'element' && node.properties.dataHardmark === 'alert-title'
}

/** The section that holds the footnotes. */
export function isNotes({ properties }: Element): boolean {
  return properties.dataFootnotes !== undefined
}

/** The number that the mark of a footnote shows. Any other element gives nothing. */
export function noteOf(node: Element): string | undefined {
  if (node.tagName !== 'sup') return undefined
  const label = textOf(node)
  // Until its note arrives, a mark has no link.
  const isPending = node.position && endOf(node) - startOf(node) === `[^${label}]`.length
  const isLinked = elementsIn(node)[0]?.properties.dataFootnoteRef !== undefined
  return isPending || isLinked ? label : undefined
}
