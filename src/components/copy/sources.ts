import type { ElementContent } from 'hast'

/** What a formula, a diagram or a citation on the page is copied as. It is in no attribute, which a message could forge. */
export const sources = /* @__PURE__ */ new WeakMap<Element, ElementContent>()

/** The whole source of a formula on the page, as the tree has it. */
export const writtenSources = /* @__PURE__ */ new WeakMap<Element, string>()

/** For the root of a message that is not parsed yet, the function that parses it. */
export const unparsed = /* @__PURE__ */ new WeakMap<Element, () => void>()
