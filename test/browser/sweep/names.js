import { htmlElementAttributes } from 'html-element-attributes'
import { htmlTagNames } from 'html-tag-names'
import { mathmlTagNames } from 'mathml-tag-names'
import { html, svg } from 'property-information'
import { svgElementAttributes } from 'svg-element-attributes'
import { svgTagNames } from 'svg-tag-names'

// Names from the public lists, which have the obsolete ones, and from the browser that runs this.

const unique = (names) => [...new Set(names.map((name) => name.toLowerCase()))].toSorted()

const interfaces = Object.getOwnPropertyNames(window).filter((name) =>
  /^((HTML|SVG|MathML)\w*)?Element$/.test(name),
)

/** `HTMLFencedFrameElement` stands for `fencedframe`. */
const ownElements = interfaces.map((name) => name.replace(/^(HTML|SVG|MathML)|Element$/g, ''))

const reflected = interfaces.flatMap((name) =>
  Object.entries(Object.getOwnPropertyDescriptors(window[name].prototype))
    // SVG reflects an attribute through an object that has only a getter.
    .filter(([, { get, set }]) => set || (get && name.startsWith('SVG')))
    .map(([member]) => member),
)

/** Names that the DOM, React or JavaScript give a meaning of their own. */
const oddElements = ['x-y', 'x:script', 'x:image', 'xmlns', 'xml', 'constructor']

export const elements = unique([
  ...htmlTagNames,
  ...svgTagNames,
  ...mathmlTagNames,
  ...ownElements.filter(Boolean),
  ...oddElements,
])

export const attributes = unique([
  ...[html, svg].flatMap(({ property }) => Object.values(property).map((it) => it.attribute)),
  ...Object.values(htmlElementAttributes).flat(),
  ...Object.values(svgElementAttributes).flat(),
  ...reflected,
])

export const handlers = attributes.filter((name) => name.startsWith('on'))

/** Every member of a plain element, methods too. React 19 assigns to those of a custom element. */
export const members = unique(
  [HTMLElement, Element, Node, Object].flatMap((it) => Object.getOwnPropertyNames(it.prototype)),
)

const svgByLowerCase = new Map(
  Object.entries(svgElementAttributes).map(([tag, names]) => [tag.toLowerCase(), names]),
)

/** The attributes that the standards give to one element. */
export function attributesOf(tag) {
  const ofHtml = Object.hasOwn(htmlElementAttributes, tag) ? htmlElementAttributes[tag] : []
  return unique([...htmlElementAttributes['*'], ...ofHtml, ...(svgByLowerCase.get(tag) ?? [])])
}
