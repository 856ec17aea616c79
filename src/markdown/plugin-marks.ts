import type { Pluggable } from 'unified'

// Plugins are marked here so that the components need not import them to recognize them.

/**
 * Our own plugins that change one element at a time, by that element alone. They need no whole
 * blocks and no full pass, so rows, items and lines are reused as if they were not there.
 */
export const localPlugins = /* @__PURE__ */ new WeakSet<object>()

/** What an entry of `defaultRehypePlugins` becomes in the HOC and `hardmark/react-markdown`, where the props alone judge URLs. */
export const inHoc = /* @__PURE__ */ new WeakMap<object, Pluggable[]>()

/** The schema in `defaultRehypePlugins`, which gives way to the `sanitizeSchema` prop. */
export const ownSchemas = /* @__PURE__ */ new WeakSet<object>()
