import type { Element } from 'hast'
import { animations, hasOwnNames, isRestricted } from './attribute-rules.js'
import { isSafeStylesheet } from './css.js'
import { textOf } from '../base/text-of.js'

// What may stay of an element, whatever its URLs. Names are in lower case.

/** Where an element stands. */
export type Region =
  | 'html'
  /** In SVG, as React, its server renderer and HTML's parser all agree. */
  | 'svg'
  /** Anywhere in a `math` element. React makes all that stands there as MathML. */
  | 'math'
  /** In a part of SVG where those three may disagree. */
  | 'unclear'

/** These leave their content in their place. */
const unwrapped = new Set([
  // React, or the parser that reads server output, takes these for the page's own
  'body',
  'frameset',
  'head',
  'html',
  'title',
  // React throws if these have content
  'menuitem',
  // The DOM throws on this name in SVG and MathML
  'xmlns',
  // A browser that runs scripts reads this differently from the parser that built the tree
  'noscript',
  // This has no end tag, and takes the rest of the page
  'plaintext',
  // The browser replaces the content of the one, and the other removes any element that it names
  'selectedcontent',
  'discard',
])

/** A name that the DOM accepts. It has no colon: in SVG, `a:script` is a `script`. */
const plainTagName = /^[a-z][\w.-]*$/i

/** HTML reads the content of these as text, so an end tag in an attribute or comment would end them. */
const textOnly = new Set(['iframe', 'noembed', 'noframes', 'textarea', 'title', 'xmp'])

/** The elements of SVG in which a `title` names a drawing, and not the page. */
const drawings = new Set([
  'a',
  'circle',
  'defs',
  'ellipse',
  'g',
  'image',
  'line',
  'marker',
  'path',
  'polygon',
  'polyline',
  'rect',
  'svg',
  'symbol',
  'text',
  'textpath',
  'tspan',
  'use',
])

/** Attributes that an animation may not set, as their values are judged. */
const judgedAttribute = /href|src|style|target/i

/** Whether an element could run, fetch or redirect in a way that no URL attribute shows. */
export function isDangerous(tag: string, node: Element): boolean {
  const { attributeName, httpEquiv, name } = node.properties
  if (tag === 'script' || tag === 'base') return true
  if (tag === 'meta') return httpEquiv !== undefined || /referrer/i.test(String(name))
  if (tag === 'style') {
    return node.children.some(({ type }) => type !== 'text') || !isSafeStylesheet(textOf(node))
  }
  return animations.has(tag) && judgedAttribute.test(String(attributeName))
}

/** Whether an element would reach outside the message, or throw, so that only its content may stay. */
export function isUnwrapped(tag: string, { properties, tagName }: Element, place: Region): boolean {
  // React 18 takes a name such as `constructor` for that of a void element, and throws on its content.
  if (tagName in Object.prototype) return true
  if (tag === 'title' && place === 'svg') return false
  if (isMisplacedSelect(tag, place)) return true
  // React uses the class of a custom element, which it has only in HTML.
  if (place !== 'html' && tag.includes('-') && tag !== 'annotation-xml') return true
  // React 19 moves these into the page's head, unless they are microdata or a stylesheet.
  if (tag === 'meta') return !properties.itemProp
  if (tag === 'link') {
    return (
      Boolean(properties.href) && !properties.itemProp && String(properties.rel) !== 'stylesheet'
    )
  }
  return unwrapped.has(tag) || !plainTagName.test(tag)
}

/** React reads the options of a `select`, which it has only in HTML. So it does if a renderer passes it on. */
export function isMisplacedSelect(tag: string, place: Region): boolean {
  return tag === 'select' && place !== 'html'
}

export function holdsOnlyText(tag: string): boolean {
  return textOnly.has(tag)
}

/** Where the children of an element stand. */
export function placeInside(tag: string, place: Region): Region {
  if (place === 'math' || tag === 'math') return 'math'
  if (place === 'unclear') return 'unclear'
  if (place === 'svg') return drawings.has(tag) ? 'svg' : 'unclear'
  return tag === 'svg' ? 'svg' : 'html'
}

/**
 * The names among a caller's `components` that the rules above would touch. The browser does not get
 * those elements, so a `title` or a `link` can be a custom tag.
 */
export function findOwnTags(components: object | null | undefined): string[] {
  const hasRule = (tag: string) =>
    unwrapped.has(tag) ||
    textOnly.has(tag) ||
    isRestricted(tag) ||
    hasOwnNames(tag) ||
    !plainTagName.test(tag)
  return Object.entries(components ?? {})
    .filter(([name, Own]) => Own && Own !== name && hasRule(name.toLowerCase()))
    .map(([name]) => name)
}
