/** Holds the `harden` plugin once that is loaded, so that `StreamingMarkdown` can recognize it without bundling it. */
export const hardenPlugins = /* @__PURE__ */ new WeakSet<object>()
