import { html, svg } from 'property-information'

/** A sanitizer's schema that lets every element through, with every known attribute and `more`. */
export function openSchema(more = []) {
  const known = [...Object.keys(html.property), ...Object.keys(svg.property)]
  return {
    tagNames: null,
    attributes: { '*': [...new Set([...more, ...known]), 'data*'] },
    ancestors: {},
    clobber: [],
    protocols: {},
    required: {},
    strip: [],
  }
}
