declare const process: { env: { NODE_ENV?: string } }

/** Warnings are remembered so that each shows once; the cap keeps that memory bounded. */
const maxWarnings = 100
const warned = /* @__PURE__ */ new Set<string>()

/** Guards work that is done only for a warning. */
export function isDevelopment(): boolean {
  return process.env.NODE_ENV !== 'production'
}

/** A message that calls other functions is given as a function, so that production bundles drop those too. */
export function warnOnce(given: string | (() => string)): void {
  // Bundlers replace this expression, and then drop the rest.
  if (process.env.NODE_ENV !== 'production') {
    const message = typeof given === 'string' ? given : given()
    if (warned.has(message) || warned.size >= maxWarnings) return
    warned.add(message)
    console.warn(`hardmark: ${message}`)
  }
}
