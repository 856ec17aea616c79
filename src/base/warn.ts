declare const process: { env: { NODE_ENV?: string } }

/** Warnings are remembered so that each shows once; the cap keeps that memory bounded. */
const maxWarnings = 100
const warned = /* @__PURE__ */ new Set<string>()

/** Guards work that is done only for a warning. */
export function isDevelopment(): boolean {
  return process.env.NODE_ENV !== 'production'
}

export function warnOnce(message: string): void {
  // Bundlers replace this expression, and then drop the rest.
  if (process.env.NODE_ENV !== 'production' && !warned.has(message) && warned.size < maxWarnings) {
    warned.add(message)
    console.warn(`hardmark: ${message}`)
  }
}
