import type { Element as Node } from 'hast'

/** What a formula or a diagram on the page is copied as. It is in no attribute, which a message could forge. */
export const sources = /* @__PURE__ */ new WeakMap<Element, Node>()
