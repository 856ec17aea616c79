import { plainName } from '../base/html-names.js'

/** Attributes whose value is CSS. */
const cssAttributes = new Set([
  'style',
  // SVG's presentation attributes that take a URL
  'clippath',
  'colorprofile',
  'cursor',
  'fill',
  'filter',
  'marker',
  'markerend',
  'markermid',
  'markerstart',
  'mask',
  'stroke',
  // The values that an SVG animation gives those
  'by',
  'from',
  'to',
  'values',
])

/** CSS that may name a resource. */
const fetching = [
  /url\(/i,
  /(src|image|image-set)\(/i, // These take a plain string for a URL.
  /@import/i,
  /\\/, // An escape can spell any of them.
]

/**
 * A reference to a part of a drawing, as in `fill: url(#a)`, which fetches nothing. For other
 * properties, such as `background`, the browser would request the page again.
 */
const localReference =
  /(^|[;{,])\s*(clip-?path|fill|filter|marker(-?(start|mid|end))?|mask|stroke)\s*:\s*["']?url\(["']?#/gi

/**
 * React sets a style by assigning to the element's `style` object, so a declaration with the name of
 * one of that object's own members throws, or replaces a method that React calls.
 */
const styleMembers = new Set([
  '__proto__',
  'constructor',
  'cssrules',
  'csstext',
  'hasownproperty',
  'length',
  'parentrule',
  'removeproperty',
  'setproperty',
])

export function isCssAttribute(property: string): boolean {
  return cssAttributes.has(plainName(property))
}

/** `value` is the text of an attribute, or the object that React is given for a style. */
export function isSafeCssValue(name: string, value: unknown): boolean {
  const text =
    value instanceof Object ? Object.entries(value).map(declare).join(';') : String(value)
  const css = name === 'style' ? text : declare([name, text])
  // react-markdown takes comments out of a style, which would make `url(` of `ur/**/l(`.
  return !mayFetch(css) && !css.includes('/*') && !css.split(';').some(setsStyleMember)
}

export function isSafeStylesheet(css: string): boolean {
  // It is written out unescaped. In SVG, a browser then reads tags and character references in it.
  return !mayFetch(css) && !/<|&[#\w]/.test(css)
}

/**
 * Makes a stylesheet apply only inside the parent of its `style` element. Gives nothing for one that
 * could close that scope.
 */
export function confine(css: string): string | undefined {
  let depth = 0
  // Comments, strings and `url()` are matched whole, as a brace in them opens nothing.
  const braces = /\/\*[^]*?(?:\*\/|$)|"[^"\n\r\f]*"?|'[^'\n\r\f]*'?|url\([^)]*|[{}]/gi
  for (const [piece] of css.matchAll(braces)) {
    if (piece === '{') depth++
    else if (piece === '}' && --depth < 0) return undefined
    // Whether this is read as one token depends on what stands before it.
    else if (/^url\(/i.test(piece) && !/^url\((["']?)#[\w-]*\1$/i.test(piece)) return undefined
  }
  return `@scope{${css}}`
}

export function mayFetch(css: string): boolean {
  const rest = css.replace(localReference, '$1')
  return fetching.some((pattern) => pattern.test(rest))
}

function declare([name, value]: [string, unknown]): string {
  return `${name}:${String(value)}`
}

function setsStyleMember(declaration: string): boolean {
  const colon = declaration.indexOf(':')
  const name = declaration.slice(0, Math.max(0, colon)).trim()
  // A number is an index into the object. A custom property is set by a call, whatever its name.
  return !name.startsWith('--') && (/^\d+$/.test(name) || styleMembers.has(plainName(name)))
}
