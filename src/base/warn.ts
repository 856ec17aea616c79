declare const process: { env: { NODE_ENV?: string } }

/** Warnings are remembered so that each shows once; the cap keeps that memory bounded. */
const maxWarnings = 100
const warned = /* @__PURE__ */ new Set<string>()

export function warnOnce(message: string): void {
  // Bundlers replace this expression, and then drop the rest. It also guards work that is only for a warning.
  if (process.env.NODE_ENV !== 'production' && !warned.has(message) && warned.size < maxWarnings) {
    warned.add(message)
    console.warn(`hardmark: ${message}`)
  }
}
