import type { Recovery } from '../markdown/limits/limits.js'

/** Describes a block on which a stage threw. */
export function thrown(error: unknown, start: number, end: number): Recovery {
  const cause = error instanceof Error ? error.message : String(error)
  const message = `A stage or plugin threw on this text, so it is shown plain: ${cause}`
  return { reason: 'error', message, start, end }
}
