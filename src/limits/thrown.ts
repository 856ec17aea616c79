import type { Recovery } from './limits.js'

declare const process: { env: { NODE_ENV?: string } }

const asyncAdvice =
  'A plugin is async, and a render cannot wait for it, so this text is shown plain. Use a synchronous ' +
  'one, or `MarkdownHooks` or `MarkdownAsync` from `hardmark/react-markdown`.'

/** Describes a block on which a stage threw. */
export function thrown(error: unknown, start: number, end: number): Recovery {
  const cause = messageOf(error)
  // These are unified's words for it.
  const isAsync = cause.includes('finished async')
  if (process.env.NODE_ENV !== 'production' && isAsync)
    return { reason: 'error', message: asyncAdvice, start, end }
  const message = `A stage or plugin threw on this text, so it is shown plain: ${cause}`
  return { reason: 'error', message, start, end }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
