import type { Properties } from 'hast'
import { find, html } from 'property-information'
import { isCssAttribute, isSafeCssValue } from './css.js'
import { plainName } from '../base/html-names.js'

// What may stay of the attributes that hold no URL. Names are in their `plainName` form.

const refusedEverywhere = new Set([
  // Markup, or a base for URLs, that is not judged
  'dangerouslysetinnerhtml',
  'innerhtml',
  'outerhtml',
  'srcdoc',
  'xmlbase',
  // Only an element that we have marked has this: see `base/mark.ts`
  'datahardmark',
  // The tables of attribute names, which every renderer uses, throw on these
  '__proto__',
  'constructor',
  // React takes these for its own
  'key',
  'ref',
  // These take the page's focus or keys, or work its elements
  'accesskey',
  'autofocus',
  'commandfor',
  'interestfor',
  'popovertarget',
  // A reader's edit moves the nodes that React updates
  'contenteditable',
])

/** Any name that starts with `on`, but for three everyday words. */
const eventHandler = /^on(?!line$|ce$|ly$).{2,}$/

/**
 * Attributes that name something for the whole page. A name shadows the member of `document`, or of
 * the form around it, that is called the same, and a radio button joins the page's group.
 */
const pageWideNames = new Map<string, readonly string[]>([
  ['button', ['form', 'id', 'name']],
  ['details', ['name']],
  ['embed', ['name']],
  ['fieldset', ['form', 'id', 'name']],
  ['form', ['id', 'name']],
  ['frame', ['name']],
  ['iframe', ['name']],
  ['img', ['id', 'name']],
  ['input', ['form', 'id', 'name']],
  ['label', ['for', 'htmlfor']],
  ['meter', ['id']],
  ['object', ['form', 'id', 'name']],
  ['output', ['form', 'id', 'name']],
  ['progress', ['id']],
  ['select', ['form', 'id', 'name']],
  ['textarea', ['form', 'id', 'name']],
])

/** The sanitizer's prefix. No member of the DOM starts with it, and no name of the page's should. */
export const userPrefix = 'user-content-'

/**
 * Elements that bring other content into the page. Browsers have given them attributes that no
 * standard lists, so they keep only these and `harmlessEverywhere`. URLs among them are judged.
 */
const onlyAttributes = new Map<string, readonly string[]>([
  ['applet', []],
  ['embed', ['src', 'type']],
  ['fencedframe', []],
  ['frame', ['name', 'src']],
  [
    'iframe',
    [
      'allow',
      'allowfullscreen',
      'frameborder',
      'loading',
      'name',
      'referrerpolicy',
      'sandbox',
      'scrolling',
      'src',
    ],
  ],
  ['link', ['crossorigin', 'href', 'integrity', 'itemprop', 'media', 'rel', 'type']],
  ['meta', ['content', 'itemprop']],
  ['object', ['data', 'name', 'type']],
  ['param', ['name', 'value']],
  ['portal', []],
  ['style', ['media', 'type']],
  // `shadowrootmode` would put its content in the place of its parent's.
  ['template', []],
])

const harmlessEverywhere = new Set([
  'align',
  'class',
  'classname',
  'dir',
  'height',
  'hidden',
  'id',
  'lang',
  'role',
  'style',
  'tabindex',
  'title',
  'width',
])

/** `data-*` and `aria-*`, as written or as a tree names them. */
const describes = /^(data|aria)[-A-Z\d]/

/** An attribute's name as the HTML parser leaves it, if it is not one of the standard's. */
const lowerCaseName = /^[a-z][a-z\d_.:-]*$/

/** The members of an element that such a name can spell. Some throw, and the others are methods. */
const elementMembers = new Set([
  'after',
  'animate',
  'append',
  'attributes',
  'before',
  'blur',
  'children',
  'click',
  'closest',
  'contains',
  'dataset',
  'focus',
  'matches',
  'normalize',
  'prefix',
  'prepend',
  'pseudo',
  'remove',
  'scroll',
])

/** Attributes that the rules read by name, with the spelling that they read. */
export const decidingNames = new Map([
  ['attributename', 'attributeName'],
  ['href', 'href'],
  ['httpequiv', 'httpEquiv'],
  ['itemprop', 'itemProp'],
  ['name', 'name'],
  ['rel', 'rel'],
  ['src', 'src'],
  ['srcset', 'srcSet'],
  ['target', 'target'],
  ['type', 'type'],
  ['xlinkhref', 'xLinkHref'],
])

/** With an `href`, these would animate an element of the page in place of their parent. */
export const animations = new Set([
  'animate',
  'animatecolor',
  'animatemotion',
  'animatetransform',
  'set',
])

/** A plugin may copy a name as the message wrote it, and React takes `HREF` for `href`. */
export function respell(properties: Properties): void {
  for (const [written, value] of Object.entries(properties)) {
    const name = decidingNames.get(plainName(written))
    if (!name || name === written) continue
    delete properties[written]
    properties[name] = value
  }
}

/** Whether an attribute has no place on any element, or on this one. */
export function isRefusedAttribute(tag: string, property: string, all: Properties): boolean {
  const name = plainName(property)
  const value: unknown = all[property]
  if (isCssAttribute(name)) return !isSafeCssValue(name, value)
  if (isHref(property)) return animations.has(tag)
  // React throws on either, the one on the server and the other in the browser.
  if (name === 'value' || name === 'defaultvalue') {
    return tag === 'textarea' || (tag === 'input' && /^file$/i.test(String(all.type)))
  }
  return refusedEverywhere.has(name) || (eventHandler.test(name) && typeof value !== 'function')
}

export function dropHref(properties: Properties): void {
  for (const property of Object.keys(properties)) if (isHref(property)) delete properties[property]
}

/** What a name would shadow on a form or on `document`, though React needs it. */
const neededMember =
  /Child|Node|Sibling|Element|Attribute|Listener|Document|^(_|node[A-Z]|(insertBefore|namespaceURI|tagName|textContent)$)/

/** Whether a caller's renderer for an element may read its names. That of an image only passes them on. */
export function hasOwnNames(tag: string): boolean {
  return pageWideNames.has(tag) && tag !== 'img'
}

/** The names that a caller reads from an element that it renders, or from a control in such a form. */
export function keptNames(tag: string, isOwn?: boolean, isInOwnForm?: boolean): string[] {
  if (isOwn) return ['for', 'htmlfor', 'id', 'name']
  return isInOwnForm && /^(button|input|select|textarea)$/.test(tag) ? ['name'] : []
}

/** Gives the names that the whole page can see the prefix that keeps them apart from its own. */
export function prefixNames(tag: string, properties: Properties, kept: readonly string[]): void {
  const names = pageWideNames.get(tag)
  if (!names) return
  for (const [property, value] of Object.entries(properties)) {
    if (!value || !names.includes(plainName(property))) continue
    const name = [value].flat().join(' ')
    const isKept = kept.includes(plainName(property)) && !neededMember.test(name)
    if (!isKept && !name.startsWith(userPrefix)) properties[property] = userPrefix + name
  }
}

/** Whether `restrictAttributes` has a rule for an element. */
export function isRestricted(tag: string): boolean {
  return onlyAttributes.has(tag) || isCustomElement(tag)
}

/** Applies the rules that hold only if the browser gets the element, and no caller's renderer. */
export function restrictAttributes(tag: string, properties: Properties): void {
  if (!isRestricted(tag)) return
  const only = onlyAttributes.get(tag)
  for (const property of Object.keys(properties)) {
    const name = plainName(property)
    const isKept = only
      ? only.includes(name) || harmlessEverywhere.has(name) || describes.test(property)
      : isPlainAttribute(property)
    if (!isKept) delete properties[property]
  }
}

/**
 * On a custom element, React 19 assigns a prop to the member of that name, such as `tagName`. So that
 * keeps only the names that the HTML parser could have made.
 */
function isPlainAttribute(property: string): boolean {
  if (elementMembers.has(plainName(property))) return false
  return lowerCaseName.test(property) || find(html, property).defined
}

function isHref(property: string): boolean {
  return ['href', 'xlinkhref'].includes(plainName(property))
}

function isCustomElement(tag: string): boolean {
  return tag.includes('-')
}
